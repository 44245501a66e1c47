import {
  type ConfigSection,
  DEFAULT_ENVIRONMENT,
  DEFAULT_SETTINGS,
  durationMs,
  type JsonObject,
  type SilenceInput,
} from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { listImplied } from './difference';
import { visibleIn } from './stored';
import { omit } from './tree';

export interface Circumstances {
  /** The tenant's, once the files are applied. */
  timeZone: unknown;
  prune: boolean;
}

/** The body to send for an item, with what the server would otherwise choose. */
export function bodyFor(
  section: ConfigSection,
  body: JsonObject,
  { timeZone, prune }: Circumstances,
): JsonObject {
  if (section === 'settings') return { ...(prune && DEFAULT_SETTINGS), ...body };
  if (section === 'features') return { environment_id: DEFAULT_ENVIRONMENT, ...omit(body, []) };
  if (section !== 'silences') return omit(body, ['id']);
  const { recurring } = body as SilenceInput;
  return {
    ...omit(body, ['id']),
    managed: true,
    recurring: recurring && { time_zone: timeZone, ...recurring },
  };
}

/** A silence that is saved again keeps its start, so its duration does not begin anew. */
function timesOf({ starts_at, ends_at, duration }: SilenceInput, stored: JsonObject): JsonObject {
  const start = Date.parse(starts_at ?? String(stored.starts_at));
  const end = duration ? start + durationMs(duration) : ends_at && Date.parse(ends_at);
  return {
    starts_at: isoTime(start),
    ends_at: typeof end === 'number' ? isoTime(end) : null,
    duration: null,
  };
}

/** What the server would show of `stored` after taking `body` for it. */
export function expectedOf(section: ConfigSection, body: JsonObject, stored: JsonObject): JsonObject {
  if (section === 'settings') return visibleIn(section, { ...stored, ...body });
  return visibleIn(section, {
    ...listImplied(section, body),
    ...body,
    ...(section === 'silences' && timesOf(body as SilenceInput, stored)),
  });
}

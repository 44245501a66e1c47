import { MINUTE, type Silence, type SilenceInput, weekday, type WeeklyHours } from '@tocsin/contracts';
import { type Condition, conditionsOf, matchOf } from '../matching/conditions';

export interface SilenceDraft {
  name: string;
  comment: string;
  match: Condition[];
  matchers: string[];
  when: 'once' | 'recurring';
  /** On the viewer's clock, as a `datetime-local` field has it. */
  starts_at: string;
  ends_at: string;
  /** Empty leaves it to `ends_at`. */
  duration: string;
  recurring: WeeklyHours;
}

function localOf(time: string | null | undefined): string {
  if (!time) return '';
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * MINUTE).toISOString().slice(0, 16);
}

/** A time that was not touched keeps its seconds, and its side of a change of the clocks. */
function timeOf(local: string, stored: string | null | undefined): string | undefined {
  if (!local) return undefined;
  return stored && localOf(stored) === local ? stored : new Date(local).toISOString();
}

export function draftOf(stored?: Silence): SilenceDraft {
  return {
    name: stored?.name ?? '',
    comment: stored?.comment ?? '',
    match: conditionsOf(stored?.match),
    matchers: stored?.matchers ?? [],
    when: stored?.recurring ? 'recurring' : 'once',
    starts_at: localOf(stored?.starts_at),
    ends_at: localOf(stored?.ends_at),
    duration: stored ? '' : '2h',
    recurring: stored?.recurring ?? { days: weekday.options, start: '22:00', end: '07:00' },
  };
}

export function bodyOf(draft: SilenceDraft, stored?: Silence): SilenceInput {
  const { name, comment, matchers, when, recurring } = draft;
  const duration = (when === 'once' && draft.duration) || undefined;
  return {
    ...stored,
    ...{ name, comment: comment || null, match: matchOf(draft.match, stored?.match), matchers, duration },
    starts_at: timeOf(draft.starts_at, stored?.starts_at),
    ends_at: duration ? undefined : timeOf(draft.ends_at, stored?.ends_at),
    recurring: when === 'once' ? null : recurring,
  };
}

import {
  type AcceptedEvent,
  type AcceptedLog,
  api,
  type FieldList,
  internalApi,
  isJsonObject,
  isLogScalar,
  type JsonObject,
  logValues,
} from '@tocsin/contracts';
import {
  answer,
  type Context,
  ensure,
  entryOf,
  type Handler,
  invalid,
  readJournal,
  requireTenant,
  truncate,
} from '@tocsin/runtime';
import type { Tables } from '../tables';
import { type SeriesKind, type Signal, TOPICS } from '.';
import { coversIndex } from './logs';
import { readNumber } from './source';
import type { Readers } from './stored';

const SIGNALS_SEARCHED = 20_000;
const SIGNALS_SAMPLED = 1000;
const [MAX_FIELDS, MAX_DEPTH, VALUES_SHOWN] = [500, 5, 10];

/** The latest signals of a tenant, or of all, that pass the test. */
export async function readRecent(
  { peers, clock }: Readers,
  kind: SeriesKind,
  tenant_id: string | undefined,
  isWanted: (signal: Signal) => boolean,
): Promise<Signal[]> {
  const range = { kind, tenant_id, from: 0, to: clock.now() + 1, most_signals: SIGNALS_SEARCHED };
  const { entries } = await peers.call(internalApi.listJournalTail, range);
  const isOwn = (signal: Signal): boolean => (tenant_id ?? signal.tenant_id) === signal.tenant_id;
  let recent: Signal[] = [];
  for await (const page of readJournal(peers, TOPICS[kind], entries.toReversed(), isOwn)) {
    recent = page.flatMap(({ signals }) => signals.filter(isWanted)).concat(recent);
    if (recent.length >= SIGNALS_SAMPLED) break;
  }
  return recent.slice(-SIGNALS_SAMPLED);
}

/** The dotted name of each value in it. */
function listNames(value: unknown, path: string, depth: number): string[] {
  if (Array.isArray(value))
    return depth < MAX_DEPTH ? value.flatMap((item) => listNames(item, path, depth + 1)) : [];
  if (!isJsonObject(value)) return isLogScalar(value) ? [path] : [];
  const children = depth < MAX_DEPTH ? Object.entries(value) : [];
  return children.flatMap(([key, child]) => listNames(child, path ? `${path}.${key}` : key, depth + 1));
}

export function listFields(entries: readonly JsonObject[]): FieldList['fields'] {
  const found = new Map<string, { count: number; numbers: number; values: Map<string, number> }>();
  for (const entry of entries) {
    for (const name of new Set(listNames(entry, '', 0))) {
      if (found.size >= MAX_FIELDS && !found.has(name)) continue;
      const field = ensure(found, name, () => ({ count: 0, numbers: 0, values: new Map() }));
      const value = truncate(String(logValues(entry, name).find(isLogScalar) ?? ''), 200);
      field.count += 1;
      field.numbers += Number(readNumber(entry, name) !== undefined);
      field.values.set(value, (field.values.get(value) ?? 0) + 1);
    }
  }
  const fields = [...found].map(([name, { count, numbers, values }]) => ({
    name,
    type: numbers === count ? ('number' as const) : ('text' as const),
    count,
    values: [...values]
      .sort(([, a], [, b]) => b - a)
      .slice(0, VALUES_SHOWN)
      .map(([value]) => value),
  }));
  return fields.sort((a, b) => b.count - a.count || a.name.localeCompare(b.name));
}

/** Each field under its shortest name. */
export function toEntry(signal: Signal): JsonObject {
  if ('entry' in signal) return entryOf(signal.entry);
  return {
    ...signal.metadata,
    ...signal.subjects,
    ...(signal.value !== undefined && { value: signal.value }),
  };
}

export function fieldsEndpoint(context: Context<Tables>): Handler {
  return answer(api.listFields, async ({ tenant, query: { event_type, index } }) => {
    if ((event_type === undefined) === (index === undefined))
      throw invalid({ field: 'event_type', cause: 'is required, or else index, but not both' });
    const signals = await readRecent(
      context,
      event_type ? 'event' : 'log',
      requireTenant(tenant),
      (signal) =>
        index
          ? coversIndex(index, (signal as AcceptedLog).index)
          : (signal as AcceptedEvent).event_type === event_type,
    );
    return { sampled: signals.length, fields: listFields(signals.map(toEntry)) };
  });
}

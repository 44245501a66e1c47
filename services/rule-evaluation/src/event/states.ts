import { type EventRule, internalApi } from '@tocsin/contracts';
import { columnsOf, insertRows, keyOf, type Peers, rowsOf, type Unit } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';
import { seenSince, type State } from './decide';
import { spanOf } from './window';

export interface StateKey {
  rule_id: string;
  subject: string;
}

export interface StoredState extends State {
  episode: number;
  /** When to say again that the rule holds, since a person has resolved its alert. */
  repeatAt: number | null;
}

export type ChangedState = StateKey & StoredState;

const toTime = (date: Date | null): number | null => date?.getTime() ?? null;
const toDate = (time: number | null): Date | null => (time === null ? null : new Date(time));

/** The stored state of each key, in the order asked. */
export async function loadStates(
  db: Kysely<Tables>,
  keys: readonly StateKey[],
): Promise<(StoredState | undefined)[]> {
  const { rows } = await sql<Tables['event_states']>`
    select state.* from ${columnsOf(keys, { rule_id: 'uuid', subject: 'text collate "C"' })} as asked
    join event_states as state using (rule_id, subject)`.execute(db);
  const states = new Map(
    rows.map(({ rule_id, subject, level, episode, rising_since, check_at, repeat_at }) => [
      keyOf(rule_id, subject),
      {
        level,
        episode,
        risingSince: toTime(rising_since),
        checkAt: toTime(check_at),
        repeatAt: toTime(repeat_at),
      },
    ]),
  );
  return keys.map(({ rule_id, subject }) => states.get(keyOf(rule_id, subject)));
}

/** A state with nothing to remember or to wait for is removed. */
export async function saveStates({ trx, now }: Unit<Tables>, states: readonly ChangedState[]): Promise<void> {
  const rows = states.map(({ risingSince, checkAt, repeatAt, ...rest }) => ({
    ...rest,
    rising_since: toDate(risingSince),
    check_at: toDate(checkAt),
    repeat_at: toDate(repeatAt),
    touched_at: new Date(now),
  }));
  const isIdle = ({ level, check_at }: (typeof rows)[number]): boolean => level === 'ok' && check_at === null;
  const idle = rows.filter(isIdle);
  await insertRows(
    trx,
    'event_states',
    rows.filter((row) => !isIdle(row)),
    { replaceOn: ['rule_id', 'subject'] },
  );
  if (idle.length === 0) return;
  await sql`
    delete from event_states as state using ${rowsOf('event_states', idle)} as idle
    where (state.rule_id, state.subject) = (idle.rule_id, idle.subject)`.execute(trx);
}

/** Has every subject that the rule may hold for checked again, so that a crossing need not wait for a new event. */
export async function markDue({ trx, now }: Unit<Tables>, peers: Peers, rule: EventRule): Promise<string[]> {
  const { id, tenant_id, event_type, scope, filters } = rule;
  const from = seenSince(rule, spanOf(rule, now));
  const seen = await peers.call(internalApi.listSubjects, { tenant_id, event_type, scope, filters, from });
  const { rows } = await sql<{ subject: string }>`
    insert into event_states (rule_id, subject, level, episode, check_at, touched_at)
    select ${id}, subject, 'ok', 0, ${new Date(now)}, ${new Date(now)} from (
      select unnest(${seen}::text[]) union select subject from event_states where rule_id = ${id}) as known (subject)
    on conflict (rule_id, subject) do update set check_at = excluded.check_at
    returning subject`.execute(trx);
  return rows.map(({ subject }) => subject);
}

import { setImmediate as nextTurn } from 'node:timers/promises';
import { countOf, describeErrors, failed, isJsonObject, LIMITS } from '@tocsin/contracts';
import { createMemo, digestOf, type Refusal, sumBy, tenantNamedBy, writeJson } from '@tocsin/runtime';
import type { Origin, SignalKind, Tenanted } from './kinds/kind';
import type { Piece } from './read-json';
import { keyOfIdentity, keyUnder, stemOfMessage } from './signal-keys';

/**
 * Signals that are new or repeated together: one by itself, or a run of one tenant's that count once by their message's
 * id. The run needs only the key of its first.
 */
export interface Candidate<Accepted> {
  signals: [Accepted, ...Accepted[]];
  /** What makes them count once; none when neither the signal nor its message had an id. */
  key: string | undefined;
  /** The stem of that key, when it is the message that has the id. */
  origin?: string;
  checksum?: number;
  asSent: unknown[];
}

export function countSignals(candidates: readonly Candidate<unknown>[]): number {
  return sumBy(candidates, ({ signals }) => signals.length);
}

export interface Screened<Accepted> {
  candidates: Candidate<Accepted>[];
  refusals: (Refusal & { index: number })[];
}

export interface Arrival<Options> extends Origin<Options> {
  /** The AMQP `message_id` or HTTP `Idempotency-Key`. */
  messageId?: string;
  /** How many items came before these, in a body that is read in parts. */
  firstIndex?: number;
  /** Gives the checksum of the message, for the keys that come from its id. */
  getChecksum?: () => number;
}

/** Other requests get a turn after each run of items with about this many values. */
const VALUES_PER_TURN = 10_000;
/** Later refusals name only their first fault, so that the list stays in proportion to the body. */
const REFUSALS_IN_FULL = 1000;

export function refusalOf(item: unknown, reason: string, tenantId?: string): Refusal {
  return { body: Buffer.from(writeJson(item)), reason, tenantId };
}

/** Stops counting once they are too many. */
function valuesIn(item: unknown): number {
  const pending = [item];
  let values = 0;
  while (pending.length > 0 && values <= LIMITS.itemValues) {
    const holder = pending.pop();
    if (typeof holder !== 'object' || holder === null) continue;
    const children = Object.values(holder);
    values += children.length;
    if (values <= LIMITS.itemValues) for (const child of children) pending.push(child);
  }
  return values;
}

/** Sorts the items of one message into those that can be accepted and those that cannot. */
export async function screen<Accepted extends Tenanted, Options>(
  kind: SignalKind<Accepted, Options>,
  pieces: readonly Piece[],
  arrival: Arrival<Options>,
): Promise<Screened<Accepted>> {
  const { tenant, messageId, getChecksum, firstIndex = 0 } = arrival;
  const screened: Screened<Accepted> = { candidates: [], refusals: [] };
  const originOf = createMemo<string>(Infinity);
  let sinceTurn = 0;
  let checksum: number | undefined;
  for (const [at, piece] of pieces.entries()) {
    const index = firstIndex + at;
    if ('unreadable' in piece) {
      screened.refusals.push({ index, body: piece.unreadable, reason: piece.reason, tenantId: tenant });
      continue;
    }
    const { value: item } = piece;
    if (tenant !== undefined && !kind.isFreeForm && isJsonObject(item)) item.tenant_id ??= tenant;
    const values = valuesIn(item);
    if ((sinceTurn += values + 1) > VALUES_PER_TURN) sinceTurn = await nextTurn(0);
    const checked =
      values > LIMITS.itemValues
        ? failed({ field: '', cause: `must have at most ${countOf(LIMITS.itemValues)} JSON values` })
        : kind.accept(item, arrival);
    if (!checked.ok) {
      const errors = checked.errors.slice(0, screened.refusals.length < REFUSALS_IN_FULL ? undefined : 1);
      const owner = kind.isFreeForm ? (tenant ?? tenantNamedBy(item)) : (tenantNamedBy(item) ?? tenant);
      screened.refusals.push({ index, ...refusalOf(item, describeErrors(errors), owner) });
      continue;
    }
    const signal = checked.value;
    const identity = kind.identityOf(signal);
    const last = screened.candidates.at(-1);
    if (identity !== undefined || !messageId) {
      const key = identity === undefined ? undefined : keyOfIdentity(signal, kind.name, identity);
      screened.candidates.push({ signals: [signal], key, asSent: [item] });
    } else if (last?.origin && last.signals[0].tenant_id === signal.tenant_id) {
      last.signals.push(signal);
      last.asSent.push(item);
    } else {
      const origin = originOf(signal.tenant_id, () => stemOfMessage(signal.tenant_id, kind.name, messageId));
      const key = keyUnder(origin, digestOf(signal.tenant_id, index, messageId));
      checksum ??= getChecksum?.();
      screened.candidates.push({ signals: [signal], key, origin, checksum, asSent: [item] });
    }
  }
  return screened;
}

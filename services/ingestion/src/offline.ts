// Ingestion's readers without its database, for the command line.
import { check } from '@tocsin/contracts';
import { valid } from '@tocsin/runtime';
import type { Origin, SignalKind, Tenanted } from './kinds/kind';
import { readBody } from './read-body';
import { countSignals, screen } from './screen';

export { balances } from './kinds/balances';
export { events } from './kinds/events';
export type { SignalKind } from './kinds/kind';
export { logs } from './kinds/logs';
export { metrics } from './kinds/metrics';
export * from './series/read-series';

export interface Taken<Accepted> {
  signals: Accepted[];
  /** The number of items, whether accepted, repeated or rejected. */
  items: number;
  duplicates: number;
  rejected: { index: number; reason: string }[];
  warnings: string[];
}

/** Gives a function that takes bodies as the HTTP intake would, counting a signal with an id once. */
export function offlineIntake<Accepted extends Tenanted, Options>(
  kind: SignalKind<Accepted, Options>,
  { query, tenant, now }: { query: unknown; tenant: string; now: number },
): (body: Buffer, contentType: string) => Promise<Taken<Accepted>> {
  const options = valid(check(kind.endpoint.query, query));
  const seen = new Set<string>();
  const isNew = (key: string | undefined): boolean => key === undefined || seen.size < seen.add(key).size;
  return async (body, contentType) => {
    const origin: Origin<Options> = { options, contentType, tenant, now };
    const { pieces, rejected = [], warnings = [] } = await readBody(kind, body, origin);
    const { candidates, refusals } = await screen(kind, pieces, origin);
    const signals = candidates.filter(({ key }) => isNew(key)).flatMap((one) => one.signals);
    return {
      signals,
      duplicates: countSignals(candidates) - signals.length,
      items: pieces.length + rejected.length,
      rejected: [...rejected, ...refusals],
      warnings,
    };
  };
}

import { digestOf, Problem, unique, type Unit } from '@tocsin/runtime';
import { claimKeys, isAnyReused } from './claim-keys';
import type { Periods } from './periods';
import type { Tables } from './tables';

export interface KeyedRequest {
  idempotencyKey: string;
  checksum: number;
  kind: string;
  /** Those that it has signals for. Each has keys of its own. */
  tenants: string[];
}

/** Ties an `Idempotency-Key` to the first request that has it, and refuses any other. */
export async function claimIdempotencyKey(
  unit: Unit<Tables>,
  periods: Periods,
  request: KeyedRequest,
): Promise<void> {
  const { idempotencyKey, checksum, kind, tenants } = request;
  const claims = unique(tenants).map((tenant) => ({
    key: digestOf(tenant, `${kind} request`, idempotencyKey),
    checksum,
  }));
  const fresh = await claimKeys(unit, periods, claims);
  const repeats = claims.filter(({ key }) => !fresh.has(key));
  if (await isAnyReused(unit, periods, repeats))
    throw new Problem(
      422,
      'Idempotency-Key: was already used with another body or query; give each request its own',
    );
}

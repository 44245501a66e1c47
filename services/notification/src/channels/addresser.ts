import type { Caller, JsonObject } from '@tocsin/contracts';
import type { Addresser } from '../outbound/targets';

/** Where a channel's messages go. The options count, since they name a mail's recipients or part of a path. */
interface Destination {
  /** Left out, the stored one stays. */
  url: unknown;
  options: JsonObject;
}

/**
 * Who answers for the address of a channel that is being saved. An edit that leaves the address alone changes
 * nothing: a tenant's does not cut off the operator's channel, and the operator's does not vouch for a URL unseen.
 */
export function decideAddresser(
  caller: Caller,
  given: Destination,
  stored: (Destination & { addressed_by: Addresser }) | undefined,
): Addresser {
  if (caller.tenant_id === null) return stored && given.url === undefined ? stored.addressed_by : 'operator';
  const isUnchanged =
    stored &&
    (given.url ?? stored.url) === stored.url &&
    Object.keys({ ...given.options, ...stored.options }).every(
      (name) => JSON.stringify(given.options[name] ?? null) === JSON.stringify(stored.options[name] ?? null),
    );
  return isUnchanged ? stored.addressed_by : 'tenant';
}

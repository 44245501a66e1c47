import type { Digest } from '@tocsin/contracts';
import { isoTime, type Unit } from '@tocsin/runtime';
import { announce } from '../deliveries/announce';
import { lockTenants } from '../policy/store';
import type { Reason } from '../routing/reasons';
import type { Tables } from '../tables';

/** Stores a delivery for each reader, and returns their ids. */
export async function sendDigest(
  unit: Unit<Tables>,
  digest: Digest,
  readers: readonly { id: string }[],
  { changeId, reason }: { changeId: string; reason: Reason },
): Promise<string[]> {
  const policy = (await lockTenants(unit, [digest]))(digest.tenant_id);
  const recipients = readers.map(({ id }) => ({ channel: policy.findChannel(id), reason }));
  const [type, timestamp] = [`digest.${digest.period}`, isoTime(unit.now)];
  return announce(unit, [{ body: digest, type, timestamp, recipients, changeId, orderKey: changeId }]);
}

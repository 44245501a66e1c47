import { randomUUID } from 'node:crypto';
import { api, DAY, internalApi } from '@tocsin/contracts';
import {
  answer,
  type Context,
  type Handler,
  isoTime,
  requireTenant,
  tenantIn,
  tenantScopeOf,
} from '@tocsin/runtime';
import type { Tables } from '../tables';
import { chooseReaders } from './readers';
import { sendDigest } from './send';

const LENGTHS = { daily: DAY, weekly: 7 * DAY };

/** Leaves the subscriptions as they are, so the next scheduled digest is whole. */
export function sendDigestEndpoint({ db, transact, peers, clock }: Context<Tables>): Handler {
  return answer(api.sendDigest, async ({ caller, tenant, id, body: order }) => {
    const tenant_id = requireTenant(tenantScopeOf(caller, tenant, tenantIn({ tenant_id: id })));
    const channels = await db
      .selectFrom('channels')
      .select(['id', 'name', 'type', 'digest'])
      .where('tenant_id', '=', tenant_id)
      .orderBy('name')
      .execute();
    const readers = chooseReaders(channels, order);

    const now = clock.now();
    const span = { from: isoTime(now - LENGTHS[order.period]), to: isoTime(now + 1) };
    const digest = await peers.call(internalApi.readDigest, { tenant_id, period: order.period, ...span });
    const occasion = { changeId: randomUUID(), reason: { code: 'digest_request', by: caller.name } as const };
    return { digest, delivery_ids: await transact((unit) => sendDigest(unit, digest, readers, occasion)) };
  });
}

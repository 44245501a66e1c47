import { type DigestScope, internalApi, MINUTE, type TenantSettings } from '@tocsin/contracts';
import { type Context, digestOf, dueIfAny, groupBy, isoTime, type Job, zip } from '@tocsin/runtime';
import { sql } from 'kysely';
import { lockTenants } from '../policy/store';
import type { Tables } from '../tables';
import { dueSpan } from './schedule';
import { sendDigest } from './send';
import { advance, currentSubscriptions, type Subscription } from './subscriptions';

/** The service's other jobs wait for a turn to end. */
const DIGESTS_PER_TURN = 50;

interface Due {
  scope: DigestScope;
  subscriptions: Subscription[];
}

const idOf = ({ tenant_id, period, from, to }: DigestScope): string => digestOf(tenant_id, period, from, to);

/** A tenant's subscriptions that are due for the same span share one digest. */
function dueOf(subscriptions: readonly Subscription[], settings: TenantSettings, now: number): Due[] {
  const due = new Map<string, Due>();
  for (const subscription of subscriptions) {
    const { tenant_id, period, day, subscribed_at, covered_until } = subscription;
    const span = dueSpan(
      { timeOfDay: settings.hours.digest_at, zone: settings.time_zone, day },
      { subscribedAt: subscribed_at.getTime(), coveredUntil: covered_until?.getTime() ?? null },
      now,
    );
    if (!span) continue;
    const scope = { tenant_id, period, from: isoTime(span.from), to: isoTime(span.to) };
    const others = due.get(idOf(scope))?.subscriptions ?? [];
    due.set(idOf(scope), { scope, subscriptions: [...others, subscription] });
  }
  return [...due.values()];
}

export function digestJob({ db, transact, peers }: Context<Tables>): Job {
  async function send({ scope, subscriptions }: Due): Promise<void> {
    const digest = await peers.call(internalApi.readDigest, scope);
    await transact(async (unit) => {
      // The tenant comes first, as wherever its channels are changed.
      await lockTenants(unit, [scope]);
      const readers = await advance(unit.trx, subscriptions, scope);
      if (digest.sections.length === 0) return;
      const reason = { code: 'subscription', period: scope.period } as const;
      await sendDigest(unit, digest, readers, { changeId: idOf(scope), reason });
    });
  }

  return {
    name: 'send digests',
    everyMs: MINUTE / 4,
    dueAt: dueIfAny(sql`
      select from channels where digest ->> 'daily' = 'true' or digest ->> 'weekly' is not null
      union all select from digest_subscriptions`),
    async run(now) {
      const byTenant = groupBy(await currentSubscriptions(db), ({ tenant_id }) => tenant_id);
      if (byTenant.size === 0) return false;
      const settings = await peers.call(internalApi.readSettings, [...byTenant.keys()]);
      const due = zip([...byTenant.values()], settings).flatMap(([own, ofTenant]) =>
        dueOf(own, ofTenant, now),
      );
      for (const one of due.slice(0, DIGESTS_PER_TURN)) await send(one);
      return due.length > DIGESTS_PER_TURN;
    },
  };
}

import { api, type Delivery, delivery } from '@tocsin/contracts';
import {
  answer,
  type Context,
  createdBetween,
  found,
  type Handler,
  namedBy,
  ownedBy,
  Problem,
  readPage,
  requireTenant,
  withIsoTimes,
  type Worker,
} from '@tocsin/runtime';
import { type Expression, type Kysely, type SelectQueryBuilder, sql, type SqlBool } from 'kysely';
import type { Tables } from '../tables';
import { selectBody } from '../changes/log';
import { describeReason } from '../routing/reasons';
import { readAttempts } from './attempts';
import { TEST_TYPE } from './delivery';
import { type AnyDelivery, CHANNEL_NAME, selectDeliveries } from './queue';
import { replay } from './replay';

const TITLE = sql<string | null>`(
  select coalesce(body ->> 'title', body #>> '{wallet,id}') from (select ${selectBody('d.position')}::json as body offset 0) as change)`;

type Shown = AnyDelivery & Pick<Delivery, 'title'> & { name: string };

function selectShown(db: Kysely<Tables>): SelectQueryBuilder<Tables & { d: AnyDelivery }, 'd', Shown> {
  return selectDeliveries(db)
    .selectAll()
    .select([TITLE.as('title'), CHANNEL_NAME.as('name')]);
}

function show(row: Shown): Delivery {
  return delivery.parse({ ...withIsoTimes(row), channel: row.name, reason: describeReason(row.reason) });
}

async function findDelivery(db: Kysely<Tables>, named: Expression<SqlBool>): Promise<Shown> {
  return found(await selectShown(db).where(named).executeTakeFirst(), 'id among the deliveries');
}

/** A renamed channel keeps its history. */
function isToChannel(name: string | undefined): Expression<SqlBool> {
  return name === undefined
    ? sql`true`
    : sql`(channel_id = any(array(select id from channels where name = ${name}))
        or (channel = ${name} and not exists (select from channels where id = d.channel_id)))`;
}

export function deliveryEndpoints({ db, transact }: Context<Tables>, dispatcher: Worker): Handler[] {
  return [
    answer(api.listDeliveries, async ({ tenant, query }) => {
      const { status, alert_id, message_id, channel } = query;
      const matching = selectShown(db)
        .where(ownedBy(tenant))
        .where(createdBetween(query))
        .where(isToChannel(channel))
        .where((where) => where.and({ status, alert_id, message_id }))
        .orderBy('serial', 'desc');
      const { rows, counts } = await readPage(matching, query);
      return { deliveries: rows.map(show), ...counts };
    }),

    answer(api.getDelivery, async (call) => {
      const row = await findDelivery(db, namedBy(call));
      return { ...show(row), attempt_log: (await readAttempts(db, [row])).get(row.id) ?? [] };
    }),

    answer(api.retryDelivery, async (call) => {
      const { tenant_id, status, name: channel } = await findDelivery(db, namedBy(call));
      if (status !== 'failed')
        throw new Problem(409, `only a failed delivery can be retried; this one is ${status}`);
      return transact(async (unit) => {
        const { withoutChannel, outdated } = await replay(unit, tenant_id, namedBy(call));
        if (outdated > 0)
          throw new Problem(
            409,
            'the alert has been resolved since, and the channel would be left with it open',
          );
        if (withoutChannel > 0) throw new Problem(409, `there is no channel named "${channel}"`);
        unit.afterCommit(() => dispatcher.wake());
        return show(await findDelivery(unit.trx, namedBy(call)));
      });
    }),

    answer(api.retryFailedDeliveries, ({ tenant, body }) =>
      transact(async (unit) => {
        const chosen = sql<boolean>`type <> ${TEST_TYPE} and ${isToChannel(body.channel)} and ${createdBetween(body)}`;
        const { retried, withoutChannel, outdated } = await replay(unit, requireTenant(tenant), chosen);
        unit.afterCommit(() => dispatcher.wake());
        return { retried, skipped: withoutChannel + outdated };
      }),
    ),
  ];
}

import { type EventRule, internalApi, topics } from '@tocsin/contracts';
import { isAnyOf, type Peers, type Unit, unique } from '@tocsin/runtime';
import { lockRules } from '../rules/locking';
import type { Tables } from '../tables';
import { asTracked } from './reach';
import { markDue } from './states';

const RULES_PER_PAGE = 200;
/** It never outranks an edit. */
const LOWEST_ORDER = 0;

/** Tells aggregation the event rules again, a page for each message. Those that it had lost look at what they missed. */
export async function remindAggregation(
  unit: Unit<Tables>,
  peers: Peers,
  cursors: readonly { after?: string }[],
): Promise<void> {
  const lost: string[] = [];
  for (const after of unique(cursors.map((cursor) => cursor.after))) {
    const enabled = unit.trx
      .selectFrom('rules')
      .where((where) => where.and({ kind: 'event', enabled: true }));
    const rows = await (after ? enabled.where('id', '>', after) : enabled)
      .select(['id', 'body'])
      .orderBy('id')
      .limit(RULES_PER_PAGE)
      .execute();
    if (rows.length === 0) continue;
    const rules = rows.map(({ body }) => asTracked(body as EventRule, LOWEST_ORDER));
    lost.push(...(await peers.call(internalApi.trackRules, rules)));
    if (rows.length === RULES_PER_PAGE) unit.publish(topics.rulesAskedFor, [{ after: rows.at(-1)?.id }]);
  }
  for (const rule of await lockRules(unit, 'event', isAnyOf('id', lost))) await markDue(unit, peers, rule);
}

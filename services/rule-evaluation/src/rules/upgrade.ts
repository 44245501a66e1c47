import { HOUR, internalApi } from '@tocsin/contracts';
import { type Context, indexBy, insertRows, isAnyOf, type Job, keyOf } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { findChannels, refreshRules } from './channels';
import { toCrossing } from './crossings';

const RULES_PER_STEP = 100;

/** Release 0.1.0 stored neither the ids of a rule's channels nor its crossings. Other services know both. */
export function upgradeRulesJob({ db, peers, transact }: Context<Tables>): Job {
  return {
    name: 'upgrade rules',
    everyMs: HOUR,
    async run() {
      const rules = await db
        .selectFrom('rules')
        .select(['id', 'tenant_id', 'kind'])
        .where('needs_upgrade', '=', true)
        .limit(RULES_PER_STEP)
        .execute();
      if (rules.length === 0) return false;
      const periodic = rules.filter(({ kind }) => kind !== 'event').map(({ id }) => id);
      const [channels, open] = await Promise.all([
        findChannels(peers, rules),
        peers.call(internalApi.listOpenSeries, periodic),
      ]);

      await transact(async (unit) => {
        const ids = rules.map(({ id }) => id);
        const present = await refreshRules(unit, isAnyOf('id', ids), channels);
        const crossings = open
          .filter(({ rule_id }) => present.includes(rule_id))
          .map(({ rule_id, subject, entity, day }) => toCrossing(rule_id, subject, entity, day));
        const distinct = indexBy(crossings, ({ rule_id, key }) => keyOf(rule_id, key));
        await insertRows(unit.trx, 'crossings', [...distinct.values()], {
          replaceOn: ['rule_id', 'key'],
          newerBy: 'day',
        });
        await unit.trx.updateTable('rules').set({ needs_upgrade: false }).where(isAnyOf('id', ids)).execute();
      });
      return true;
    },
  };
}

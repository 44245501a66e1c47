import { HOUR, internalApi, listGroupFields, topics } from '@tocsin/contracts';
import { type Context, indexBy, insertRows, isAnyOf, type Job, keyOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { toBody } from '../series/record';
import { makeStateKey } from '../series/rule-sets';
import { createRecord } from '../series/update';
import { makeSeriesKey } from '../sources/selection';
import type { Tables } from '../tables';
import { findChannels, refreshRules } from './channels';
import { toCrossing } from './crossings';
import { MISSING } from './templates';

const RULES_PER_STEP = 100;

/** So that the next run without matches resolves the alerts that these subjects have. */
async function openLogRuns(
  { trx, now }: Unit<Tables>,
  open: readonly { rule_id: string; subject: string }[],
): Promise<void> {
  for (const { rule_id, subject } of open) {
    const row = await trx
      .selectFrom('rules')
      .select(['body', 'selection_id'])
      .where('id', '=', rule_id)
      .executeTakeFirst();
    if (!row?.selection_id || row.body.kind !== 'log') continue;
    const { body: rule, selection_id: id } = row;
    const fields = listGroupFields(rule).length;
    const values = fields > 1 ? subject.split(', ') : [subject].slice(0, fields);
    if (values.length > fields) values.push(values.splice(fields - 1).join(', '));
    const labels = values.map((value) => (value === MISSING ? null : value));
    const body = toBody({ ...createRecord({ labels, samples: [] }, now), lastAt: now });
    const states = { [makeStateKey(rule)]: { level: 'in_alarm', at: now, reportedAt: now } };
    await sql`
      insert into series (key, kind, tenant_id, body, states, due_at)
      values (${makeSeriesKey({ id, rule }, rule.tenant_id, labels)}, 'log', ${rule.tenant_id},
        ${JSON.stringify(body)}, ${JSON.stringify(states)}, ${new Date(now)})
      on conflict (key) do update set due_at = excluded.due_at,
        states = case when series.states::text like '%in_alarm%' then series.states else excluded.states end`.execute(
      trx,
    );
  }
}

/** Release 0.1.0 left the alerts of a disabled rule open. */
async function endDisabled(unit: Unit<Tables>, ids: readonly string[]): Promise<void> {
  const { rows } = await sql<{ rule_id: string; tenant_id: string }>`
    update rules set body = body::jsonb || '{"generation": 1}'
    where ${isAnyOf('id', ids)} and not enabled and body -> 'generation' is null
    returning id as rule_id, tenant_id`.execute(unit.trx);
  unit.publish(
    topics.rulesEnded,
    rows.map((row) => ({ ...row, generation: 0, outcome: 'rule_disabled' as const })),
  );
}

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
        const ofPresent = open.filter(({ rule_id }) => present.includes(rule_id));
        await openLogRuns(
          unit,
          ofPresent.filter(({ day }) => day === null),
        );
        await endDisabled(unit, ids);
        const crossings = ofPresent
          .filter(({ day }) => day !== null)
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

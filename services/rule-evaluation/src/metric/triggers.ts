import { randomUUID } from 'node:crypto';
import {
  type FinishedUpload,
  internalApi,
  type MetricRule,
  type MetricRun,
  OPERATOR_TENANT,
  topics,
  type Watermark,
} from '@tocsin/contracts';
import {
  type Context,
  digestOf,
  groupBy,
  isAnyOf,
  on,
  type Peers,
  type Subscription,
  type Unit,
} from '@tocsin/runtime';
import { sql } from 'kysely';
import { lockRules } from '../rules/locking';
import type { Tables } from '../tables';
import { latestUpTo, rulesBehind, storeWatermark } from '../watermark';
import { batchIdOf } from './evaluations';
import { runMetricRules } from './run';
import { scheduleRules } from './schedule';
import { triggerOf } from './watch';

// Every run but a manual one is a message, so that tenants take turns.

export function toSavedRun({ id }: MetricRule, tenant_id: string): MetricRun {
  return {
    tenant_id,
    batch_id: randomUUID(),
    trigger_type: 'RULE_SAVED',
    trigger_source: id,
    rule_ids: [id],
  };
}

function appliesTo({ tenant_id, applies_to, client, platform }: MetricRule, upload: FinishedUpload): boolean {
  return (
    (tenant_id === upload.tenant_id || !!applies_to) &&
    (client ?? upload.client) === upload.client &&
    (platform ?? upload.platform) === upload.platform
  );
}

async function askAfterUploads(
  unit: Unit<Tables>,
  uploads: readonly FinishedUpload[],
  { log }: Context<Tables>,
): Promise<void> {
  const rows = await unit.trx
    .selectFrom('rules')
    .select(sql<MetricRule>`body`.as('rule'))
    .where((where) => where.and({ kind: 'metric', enabled: true }))
    .where(isAnyOf('trigger_key', [...uploads, { tenant_id: OPERATOR_TENANT }].map(triggerOf)))
    .execute();
  for (const upload of uploads) {
    const { upload_id, tenant_id, days, order, ...affected } = upload;
    const batch_id = batchIdOf(upload);
    unit.afterCommit(() =>
      log.info({ upload_id, batch_id, workspace_id: tenant_id, ...affected }, 'upload.completed'),
    );

    const rules = rows.map(({ rule }) => rule).filter((rule) => appliesTo(rule, upload));
    // To a rule that was saved after the upload had been accepted, these are rows that were there before it.
    const isNewer = ({ created_at }: MetricRule): boolean =>
      order > 0 && Date.parse(created_at) * 1000 > order && Date.parse(created_at) <= unit.now;
    const rule_ids = rules.filter((rule) => !isNewer(rule)).map(({ id }) => id);
    const runs = rules.filter(isNewer).map((rule) => toSavedRun(rule, tenant_id));
    if (rule_ids.length > 0)
      runs.push({
        tenant_id,
        batch_id,
        trigger_type: 'POST_INGESTION',
        trigger_source: upload_id,
        rule_ids,
        upload,
      });
    unit.publish(topics.metricRunsDue, runs);
  }
}

const RULES_PER_STEP = 200;

/** Asks for what was due by the watermark's time, so that rows waiting in our queues are never taken for missing. */
async function askForScheduled(unit: Unit<Tables>, watermarks: readonly Watermark[]): Promise<void> {
  const watermark = latestUpTo(watermarks, unit.now);
  const isDue = sql<boolean>`kind = 'metric' and next_run_at <= ${new Date(watermark.at)} and not ${rulesBehind(watermark)}`;
  const due = await unit.trx
    .selectFrom('rules')
    .select('trigger_key')
    .where(isDue)
    .orderBy('next_run_at')
    .limit(RULES_PER_STEP)
    .execute();
  if (due.length === 0) return;

  // This transaction may hold other rules already, so waiting could deadlock. The rest stay due.
  const ofTenants = isAnyOf(
    'trigger_key',
    due.map(({ trigger_key }) => trigger_key),
  );
  const locked = await lockRules(unit, 'metric', sql`${isDue} and ${ofTenants}`, { skipLocked: true });
  unit.publish(
    topics.metricRunsDue,
    [...groupBy(locked, (rule) => rule.tenant_id)].map(([tenant_id, rules]): MetricRun => ({
      ...{ tenant_id, batch_id: randomUUID(), trigger_type: 'SCHEDULED', trigger_source: 'schedule' },
      rule_ids: rules.map(({ id }) => id),
    })),
  );
  await scheduleRules(unit, locked);
  if (locked.length >= RULES_PER_STEP) unit.publish(topics.metricWatermarkAggregated, [watermark]);
}

/** The operator's rules run for each tenant that has daily metrics. */
export async function spreadRun<Run extends MetricRun>(peers: Peers, run: Run): Promise<Run[]> {
  const tenants = await peers.call(internalApi.listMetricTenants, {});
  return tenants
    .filter((tenant_id) => tenant_id !== OPERATOR_TENANT)
    .map((tenant_id) => ({ ...run, tenant_id, batch_id: digestOf(run.batch_id, tenant_id) }));
}

export function subscribeToMetrics(context: Context<Tables>): Subscription<Tables>[] {
  return [
    on(topics.uploadsFinished, (unit, uploads) => askAfterUploads(unit, uploads, context)),
    on(topics.metricRunsDue, async (unit, runs) => {
      for (const run of runs.filter(({ tenant_id }) => tenant_id === OPERATOR_TENANT))
        unit.publish(topics.metricRunsDue, await spreadRun(context.peers, run));
      await runMetricRules(
        unit,
        runs.filter(({ tenant_id }) => tenant_id !== OPERATOR_TENANT),
        context,
      );
    }),
    on(topics.metricWatermarkAggregated, async (unit, watermarks) => {
      await askForScheduled(unit, watermarks);
      await storeWatermark(unit, 'metric', watermarks);
    }),
  ];
}

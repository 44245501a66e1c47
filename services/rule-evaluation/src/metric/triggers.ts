import { type FinishedUpload, type MetricRule, topics, type Watermark } from '@tocsin/contracts';
import { type Context, digestOf, groupBy, isAnyOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { lockRules } from '../rules/locking';
import { nextRunOf, schedule } from '../rules/runs';
import type { Tables } from '../tables';
import { latestUpTo, rulesBehind } from '../watermark';
import { batchIdOf } from './evaluations';
import { runMetricRules } from './run';

export function triggerOf({ tenant_id }: { tenant_id: string }): string {
  return digestOf('metric', tenant_id);
}

function appliesTo({ tenant_id, client, platform }: MetricRule, upload: FinishedUpload): boolean {
  return (
    tenant_id === upload.tenant_id &&
    (client ?? upload.client) === upload.client &&
    (platform ?? upload.platform) === upload.platform
  );
}

export async function runAfterUploads(
  unit: Unit<Tables>,
  uploads: readonly FinishedUpload[],
  context: Context<Tables>,
): Promise<void> {
  const locked = await lockRules(unit, 'metric', isAnyOf('trigger_key', uploads.map(triggerOf)));
  for (const upload of uploads) {
    const { upload_id, tenant_id, client, platform, first_date: from, last_date: to } = upload;
    const rules = locked.filter((rule) => appliesTo(rule, upload));
    if (rules.length === 0) continue;
    const trigger = {
      batch_id: batchIdOf(upload),
      tenant_id,
      trigger_type: 'POST_INGESTION',
      trigger_source: upload_id,
    } as const;
    await runMetricRules(unit, { trigger, rules, days: { from, to }, source: { client, platform } }, context);
  }
}

const RULES_PER_STEP = 200;

/** Runs what was due by the watermark's time, so that rows waiting in our queues are never taken for missing. */
export async function runScheduled(
  unit: Unit<Tables>,
  watermarks: readonly Watermark[],
  context: Context<Tables>,
): Promise<void> {
  const watermark = latestUpTo(watermarks, unit.now);
  const { at } = watermark;
  const isDue = sql<boolean>`kind = 'metric' and next_run_at <= ${new Date(at)} and not ${rulesBehind(watermark)}`;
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
  for (const [tenant_id, rules] of groupBy(locked, (rule) => rule.tenant_id)) {
    const batch_id = digestOf(...rules.flatMap((rule) => [rule.id, nextRunOf(rule, at)]));
    const trigger = { batch_id, tenant_id, trigger_type: 'SCHEDULED', trigger_source: 'schedule' } as const;
    await runMetricRules(unit, { trigger, rules, days: {} }, context);
  }
  await schedule(unit, locked);
  if (locked.length >= RULES_PER_STEP) unit.publish(topics.metricWatermarkAggregated, [watermark]);
}

import type { Alert } from '@tocsin/contracts';
import { boundedLabel, type Context, type Health } from '@tocsin/runtime';
import { type RawBuilder, sql } from 'kysely';
import type { Sources } from './context/look-up';
import { logAlerts } from './log-alerts';
import type { Detection } from './merging/detections';
import type { Tables } from './tables';

export interface Instruments {
  time<Result>(enrichment_type: string, work: () => Promise<Result>): Promise<Result>;
  countDetections(detections: readonly Detection[]): void;
  countVersions(versions: readonly Alert[]): void;
  countEscalations(alerts: readonly Alert[]): void;
  health(own: Health): Promise<Health>;
}

export function createInstruments(
  { metrics, db, settings, log }: Context<Tables>,
  sources: Sources,
): Instruments {
  const tenantOf = metrics.tenantLabel(settings.TOCSIN_TENANT_LABELS);
  // These are tenants' words too, and /metrics needs no key.
  const wordOf = (most: number): ((word: string) => string) =>
    settings.TOCSIN_TENANT_LABELS ? boundedLabel(most) : () => '';
  const [serviceOf, typeOf] = [wordOf(20), wordOf(50)];
  const processed = metrics.counter('alerts_processed_total', 'Detections received', [
    'tenant_id',
    'service',
    'alert_type',
  ]);
  const enriched = metrics.counter('alerts_enriched_total', 'Alerts opened', [
    'tenant_id',
    'priority_level',
    'type_class',
  ]);
  const merged = metrics.counter('deduplication_merge_total', 'Detections merged into an alert', [
    'tenant_id',
  ]);
  const escalated = metrics.counter('alerts_escalated_total', 'Boosts for age or a deadline', ['tenant_id']);
  const duration = metrics.seconds('enrichment_duration_seconds', 'Time for one batch', ['enrichment_type']);
  const totals = { items_processed: 0, items_stored: 0, enrichments_count: 0, noted: 0, ms: 0 };

  /** Read from the counts of active alerts when scraped, so every replica gives the same. */
  function gauge(
    name: string,
    help: string,
    value: RawBuilder<unknown>,
    label?: 'priority_level' | 'type_class',
  ): void {
    metrics.gauge(name, help, ['tenant_id', ...(label ? [label] : [])], async () => {
      const { rows } = await sql<{ tenant: string; label: string; value: number | null }>`
        select ${settings.TOCSIN_TENANT_LABELS ? sql`tenant_id` : sql`''::text`} as tenant,
          ${label ? sql.ref(label) : sql`''::text`} as label, (${value})::float as value
        from alert_counts where status = 'active' group by 1, 2`.execute(db);
      return rows.map((row) => [
        { tenant_id: tenantOf(row.tenant), ...(label && { [label]: row.label }) },
        row.value ?? 0,
      ]);
    });
  }
  gauge('alerts_by_priority', 'Active alerts by level', sql`sum(count)`, 'priority_level');
  gauge('alerts_by_type_class', 'Active alerts by class', sql`sum(count)`, 'type_class');
  gauge(
    'alerts_with_orchestrator_context',
    'Active alerts with an automatic action',
    sql`sum(count) filter (where has_context)`,
  );
  gauge(
    'avg_smart_actions_per_alert',
    'Of active alerts',
    sql`sum(count * action_count) / nullif(sum(count), 0)`,
  );
  gauge(
    'tocsin_alerts_boosted',
    'Active alerts with a boost for age or a deadline',
    sql`sum(count) filter (where boost > 0)`,
  );
  gauge(
    'escalation_boost_avg',
    'Of active alerts with a boost',
    sql`sum(count * boost) / nullif(sum(count) filter (where boost > 0), 0)`,
  );

  return {
    async time(enrichment_type, work) {
      const stop = duration.startTimer({ enrichment_type });
      const result = await work();
      const seconds = stop();
      if (enrichment_type === 'merging') totals.ms += 1000 * seconds;
      return result;
    },
    countDetections(detections) {
      for (const { facts } of detections)
        processed.inc({
          tenant_id: tenantOf(facts.tenant_id),
          service: serviceOf(facts.service),
          alert_type: typeOf(facts.alert_type),
        });
      totals.items_processed += detections.length;
    },
    countVersions(versions) {
      // The other versions only close an alert, or point to the one that has taken over.
      const seen = versions.filter(({ status, next_alert_id }) => status !== 'resolved' && !next_alert_id);
      for (const { tenant_id, version, priority_level, type_class } of seen) {
        if (version === 1) enriched.inc({ tenant_id: tenantOf(tenant_id), priority_level, type_class });
        else merged.inc({ tenant_id: tenantOf(tenant_id) });
      }
      const opened = seen.filter(({ version }) => version === 1);
      logAlerts(log, 'enriched', opened);
      logAlerts(
        log,
        'merged',
        seen.filter(({ version }) => version > 1),
      );
      totals.items_stored += opened.length;
      totals.enrichments_count += seen.length;
      totals.noted += seen.filter(({ enrichment_notes }) => enrichment_notes.length > 0).length;
    },
    countEscalations(alerts) {
      for (const { tenant_id } of alerts) escalated.inc({ tenant_id: tenantOf(tenant_id) });
    },
    health(own) {
      const { noted, ms, ...counts } = totals;
      const clients = Object.entries(sources).map(
        ([name, source]) => [`${name}_client`, source?.state() ?? 'not_configured'] as const,
      );
      return Promise.resolve({
        ...own,
        enrichment_services: Object.fromEntries(clients),
        metrics: {
          ...counts,
          enrichment_success_rate: counts.enrichments_count ? 1 - noted / counts.enrichments_count : null,
          avg_enrichment_time_ms: counts.items_processed ? ms / counts.items_processed : null,
        },
      });
    },
  };
}

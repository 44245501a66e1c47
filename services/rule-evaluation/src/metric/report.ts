import type { Evaluation, MetricRun, Skip } from '@tocsin/contracts';
import { type Context, isoTime, keyOf, storable } from '@tocsin/runtime';
import type { Tables } from '../tables';
import type { Verdict } from './decide';
import type { MetricFinding } from './finding';

export interface Target {
  rule_id: string;
  /** Its name. */
  target: string;
  target_id: string;
}

type Cause = Pick<Skip, 'error_code' | 'reason'>;

/** Skips that are not faults of ours or of the rule. */
const EXPECTED: Skip['error_code'][] = ['DATA_ABSENT_EXPECTED', 'MIXED_CURRENCIES', 'RULE_DISABLED'];
/** An account can have thousands of ended ads, and every run skips them all. */
const SKIPS_SHOWN_PER_CODE = 20;

/** Tells the story of one run three ways: in the log, in Prometheus metrics and in the stored record. */
export class RunReport {
  /** The rules that have been judged, each with its number of new alerts. */
  readonly opened: Map<string, number>;
  private readonly skippedRuleIds: Set<string>;
  private readonly log: Context<Tables>['log'];
  private readonly record: Evaluation;
  // The rest is about this step alone.
  private readonly counted = new Set<string>();
  private readonly skipsByCode = new Map<Skip['error_code'], number>();
  private readonly targetsByScope = new Map<string, number>();
  private readonly generatedBySeverity = new Map<string, number>();

  constructor(
    private readonly context: Pick<Context<Tables>, 'log' | 'metrics' | 'clock' | 'settings'>,
    { batch_id, tenant_id, trigger_type, trigger_source, rule_ids, progress }: MetricRun,
  ) {
    const started_at = isoTime(context.clock.now());
    this.log = context.log.child({ batch_id, workspace_id: tenant_id });
    this.opened = new Map(Object.entries(progress?.opened ?? {}));
    this.skippedRuleIds = new Set(progress?.skipped_rule_ids);
    this.record = structuredClone(progress?.record) ?? {
      ...{
        batch_id,
        tenant_id,
        trigger_type,
        trigger_source,
        status: 'COMPLETED',
        started_at,
        completed_at: started_at,
      },
      ...{ rules_total: rule_ids.length, rules_evaluated: 0, rules_skipped: 0, days_evaluated: 0 },
      ...{ targets_total: 0, targets_evaluated: 0, targets_skipped: 0 },
      ...{ alerts_generated: 0, alerts_updated: 0, errors: 0, skips: [] },
    };
    if (!progress) this.log.info({ trigger_type, rule_count: rule_ids.length }, 'evaluation.started');
  }

  dayRead(): void {
    this.record.days_evaluated = (this.record.days_evaluated ?? 0) + 1;
  }

  ruleStarted(rule_id: string, metric_date: string, target_count: number): void {
    add(this.opened, rule_id, 0);
    this.log.debug({ rule_id, metric_date, target_count }, 'evaluation.rule_started');
  }

  /** Counts once, on however many days it happens. */
  ruleSkipped(skip: Cause & { rule_id: string }): void {
    if (this.skippedRuleIds.has(skip.rule_id)) return;
    this.skippedRuleIds.add(skip.rule_id);
    this.note({ ...skip, target: null });
    this.log.warn(skip, 'evaluation.rule_skipped');
  }

  targetJudged(
    target: Target,
    judged: { scope: string; day: string; verdict: Verdict; isCounted: boolean },
  ): void {
    const { scope, day: metric_date, verdict, isCounted } = judged;
    if (verdict.result === 'SKIP') {
      const { error_code, reason } = verdict;
      if (isCounted) this.targetSkipped(target, { error_code, reason });
      else this.log.debug({ ...target, metric_date, error_code, reason }, 'evaluation.target_skipped');
      return;
    }
    if (isCounted) {
      this.record.targets_evaluated += 1;
      this.counted.add(keyOf(target.rule_id, target.target_id));
    }
    add(this.targetsByScope, scope);
    this.log.debug(
      { ...target, metric_date, metric_value: verdict.value, result: verdict.result },
      'evaluation.target_evaluated',
    );
  }

  /** It may have been judged already, before its findings could not be stored. */
  targetFailed(target: Target, cause: Cause): void {
    if (this.counted.delete(keyOf(target.rule_id, target.target_id))) this.record.targets_evaluated -= 1;
    this.targetSkipped(target, cause);
  }

  alertTold(
    { rule_id, target_id }: Target,
    { alert_id, severity }: MetricFinding,
    { isNew }: { isNew: boolean },
  ): void {
    if (!isNew) {
      this.record.alerts_updated += 1;
      this.log.debug({ rule_id, target_id, alert_id }, 'evaluation.alert_updated');
      return;
    }
    this.record.alerts_generated += 1;
    add(this.opened, rule_id);
    add(this.generatedBySeverity, severity);
    this.log.info({ rule_id, target_id, alert_id, severity }, 'evaluation.alert_generated');
  }

  /** What the next step needs to go on with this report. */
  pause(after: string): MetricRun['progress'] {
    return {
      after,
      record: this.record,
      opened: Object.fromEntries(this.opened),
      skipped_rule_ids: [...this.skippedRuleIds],
    };
  }

  /** The record as it stands. */
  finish(): Evaluation {
    const { record, skippedRuleIds } = this;
    record.rules_skipped = skippedRuleIds.size;
    record.rules_evaluated = [...this.opened.keys()].filter((id) => !skippedRuleIds.has(id)).length;
    record.targets_total = record.targets_evaluated + record.targets_skipped;
    record.completed_at = isoTime(this.context.clock.now());
    if (record.status === 'COMPLETED' && record.errors > 0) record.status = 'PARTIAL';
    return record;
  }

  committed(): void {
    const { alerts_generated, alerts_updated } = this.record;
    this.log.info({ duration_ms: this.countRun(), alerts_generated, alerts_updated }, 'evaluation.completed');
  }

  /** Nothing of an aborted step is kept, so it has made no alerts. */
  aborted(error_code: Skip['error_code'], error_message: string): Evaluation {
    Object.assign(this.record, { status: 'FAILED', alerts_generated: 0, alerts_updated: 0 });
    this.generatedBySeverity.clear();
    this.note({ rule_id: null, target: null, error_code, reason: error_message });
    const { rules_evaluated: rules_processed } = this.finish();
    this.countStep();
    this.countRun();
    this.log.error({ error_code, error_message, rules_processed }, 'evaluation.failed');
    return this.record;
  }

  countStep(): void {
    const raise = (name: string, help: string, label: string, amounts: Map<string, number>): void => {
      const counter = this.context.metrics.counter(name, help, ['workspace_id', label]);
      for (const [value, amount] of amounts) counter.inc({ ...this.labelTenant(), [label]: value }, amount);
    };
    const errors = new Map([...this.skipsByCode].filter(([code]) => !EXPECTED.includes(code)));
    raise('alert_targets_evaluated_total', 'Targets evaluated', 'scope', this.targetsByScope);
    raise('alerts_generated_total', 'Metric alerts opened', 'severity', this.generatedBySeverity);
    raise('alert_evaluation_errors_total', 'Faults in runs', 'error_code', errors);
  }

  private targetSkipped({ target_id, ...target }: Target, cause: Cause): void {
    this.record.targets_skipped += 1;
    const isShown = this.note({ ...target, ...cause });
    this.log[isShown ? 'warn' : 'debug']({ ...target, target_id, ...cause }, 'evaluation.target_skipped');
  }

  /** Returns whether the skip is among the few that are shown. */
  private note(skip: Skip): boolean {
    const { record } = this;
    if (!EXPECTED.includes(skip.error_code)) record.errors += 1;
    add(this.skipsByCode, skip.error_code);
    const isShown =
      record.skips.filter(({ error_code }) => error_code === skip.error_code).length < SKIPS_SHOWN_PER_CODE;
    if (isShown) record.skips.push({ ...skip, reason: storable(skip.reason) });
    return isShown;
  }

  private labelTenant(): { workspace_id: string } {
    const { metrics, settings } = this.context;
    return { workspace_id: metrics.tenantLabel(settings.TOCSIN_TENANT_LABELS)(this.record.tenant_id) };
  }

  /** Adds the run to the metrics, and returns how many milliseconds it took. */
  private countRun(): number {
    const { metrics } = this.context;
    const { trigger_type, status, started_at, completed_at, ...figures } = this.record;
    const workspace = this.labelTenant();
    const elapsedMs = Date.parse(completed_at) - Date.parse(started_at);
    metrics
      .counter('alert_evaluations_total', 'Runs of metric rules', ['workspace_id', 'trigger_type', 'status'])
      .inc({ ...workspace, trigger_type, status });
    metrics
      .seconds('alert_evaluation_duration_seconds', 'Time for one run', ['workspace_id'])
      .observe(workspace, elapsedMs / 1000);
    metrics
      .counter('alert_rules_evaluated_total', 'Metric rules evaluated', ['workspace_id'])
      .inc(workspace, figures.rules_evaluated);
    metrics
      .counter('alerts_updated_total', 'Metric alerts updated', ['workspace_id'])
      .inc(workspace, figures.alerts_updated);
    return elapsedMs;
  }
}

function add<Key>(counts: Map<Key, number>, key: Key, amount = 1): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

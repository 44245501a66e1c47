import { type Finding, type MetricRule, topics } from '@tocsin/contracts';
import {
  attemptInHalves,
  groupBy,
  indexBy,
  insertRows,
  isAnyOf,
  messageOf,
  type Unit,
} from '@tocsin/runtime';
import { type Crossing, deleteCrossings } from '../rules/crossings';
import type { Tables } from '../tables';
import { endCrossings, identifyTarget, openCrossing, readCrossings } from './crossings';
import { decideDay } from './decide';
import { entityOf, findingOf, type MetricFinding } from './finding';
import type { RuleDay } from './read';
import type { RunReport, Target } from './report';
import { describe } from './wording';

/** What the days of one step have done to a target. */
interface Change {
  target: Target;
  before: Crossing[];
  after: Crossing[];
  findings: MetricFinding[];
  endings: Finding[];
}

/** A day with the order of its findings. */
export type OrderedDay = RuleDay & { order: number };

/** Takes each target through the days in their order. */
function judgeDays(
  rule: MetricRule,
  days: readonly OrderedDay[],
  open: readonly Crossing[],
  report: RunReport,
  now: number,
): Change[] {
  const stored = groupBy(open, ({ entity }) => identifyTarget(entity));
  const changes = new Map<string, Change>();
  for (const { pass, selection, targets, order } of days) {
    const day = selection.to;
    const moment = { order, now, isLate: pass.isEarlier };
    report.ruleStarted(rule.id, day, targets.length);
    for (const reading of targets) {
      const entity = entityOf(selection, reading.entity);
      const id = identifyTarget(entity);
      const before = stored.get(id) ?? [];
      const openDays = (changes.get(id)?.after ?? before).flatMap((crossing) => crossing.day ?? []);
      if (!pass.takes(reading, openDays.includes(day))) continue;

      const target = { rule_id: rule.id, target: describe(entity), target_id: reading.key || rule.tenant_id };
      try {
        const { verdict, ending } = decideDay(rule, reading, { ...pass, ...selection }, openDays);
        const change = changes.get(id) ?? { target, before, after: before, findings: [], endings: [] };
        if (verdict.result === 'TRIGGERED') {
          const finding = findingOf(rule, selection, { reading, value: verdict.value }, moment);
          change.findings.push(finding);
          change.after = [...change.after.filter((one) => one.day !== day), openCrossing(rule, finding, day)];
        } else if (ending) {
          const ended = change.after.filter((one) => (one.day ?? '') <= day);
          change.endings.push(
            ...endCrossings(rule, ended, { day, ending, value: reading.values[0] ?? null }, moment),
          );
          change.after = change.after.filter((one) => !ended.includes(one));
        }
        if (change.after !== before) changes.set(id, change);
        report.targetJudged(target, { scope: reading.scope, day, verdict, isCounted: pass.isMain });
      } catch (error) {
        report.targetFailed(target, { error_code: 'UNKNOWN_RUNTIME_ERROR', reason: messageOf(error) });
      }
    }
  }
  return [...changes.values()];
}

function summarize({ observed, threshold, severity }: MetricFinding): string {
  return JSON.stringify([observed, threshold, severity]);
}

/** Stores and publishes the changes. With `onlyNews`, findings that say the same again stay behind. */
async function saveChanges(
  unit: Unit<Tables>,
  changes: readonly Change[],
  report: RunReport,
  onlyNews: boolean,
): Promise<void> {
  const { trx, now } = unit;
  const findings = changes.flatMap((change) => change.findings);
  const ids = findings.map(({ alert_id }) => alert_id);
  const known = indexBy(
    await trx.selectFrom('metric_findings').selectAll().where(isAnyOf('key', ids)).execute(),
    ({ key }) => key,
  );
  const told = new Set(
    findings.filter(
      (finding) => !onlyNews || known.get(finding.alert_id)?.fingerprint !== summarize(finding),
    ),
  );

  const rows = [...told].map((finding) => ({
    key: finding.alert_id,
    fingerprint: summarize(finding),
    touched_at: new Date(now),
  }));
  await insertRows(trx, 'metric_findings', rows, { replaceOn: ['key'] });
  await deleteCrossings(
    unit,
    changes.flatMap(({ before }) => before),
  );
  await insertRows(
    trx,
    'crossings',
    changes.flatMap(({ after }) => after),
    { replaceOn: ['rule_id', 'key'] },
  );
  const endings = changes.flatMap((change) => change.endings);
  unit.publish(
    topics.findingsMade,
    [...told, ...endings].sort((a, b) => a.order - b.order),
  );

  for (const { target, findings: own } of changes)
    for (const finding of own)
      if (told.has(finding)) report.alertTold(target, finding, { isNew: !known.has(finding.alert_id) });
}

/** Judges some days of a locked rule. A fault in one target skips only that. */
export async function followRule(
  unit: Unit<Tables>,
  rule: MetricRule,
  days: readonly OrderedDay[],
  report: RunReport,
): Promise<void> {
  const changes = judgeDays(rule, days, await readCrossings(unit.trx, rule), report, unit.now);
  if (changes.length === 0) return;
  const onlyNews = days.every(({ pass }) => pass.isScheduled);
  const failures = await attemptInHalves(unit, changes, (some) => saveChanges(unit, some, report, onlyNews));
  for (const { item, reason } of failures)
    report.targetFailed(item.target, { error_code: 'QUERY_FAILURE', reason });
}

import {
  type AcceptedMetric,
  type Branch,
  type Evaluation,
  type FactSelection,
  internalApi,
  type MetricRule,
  type Reading,
  SECOND,
  type SightedSignal,
  type SignalQuestion,
  type Step,
  type Story,
} from '@tocsin/contracts';
import { counted, endsIn, listed, quoted, sentences, shownAgainst, unavailable, when } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Probe } from '../explain/probe';
import {
  absenceOf,
  leftOut,
  noRule,
  passedBy,
  RULES_SHOWN,
  rulesThen,
  ruleStep,
  type Said,
  sortOut,
  withChanges,
} from '../explain/rules-then';
import { conditionOf, lastRunSteps, step } from '../explain/wording';
import { hasPassed, readWatermark } from '../watermark';
import {
  type Days,
  decideDay,
  judge,
  measureOf,
  type Occasion,
  scopeOf,
  selectionOf,
  targetsIn,
  type Verdict,
} from './decide';
import { batchIdOf } from './evaluations';
import { entityOf, findingOf } from './finding';
import { FILTERS } from './watch';
import { describe } from './wording';

const LEVELS = ['campaign', 'ad_set', 'ad'] as const;
const TARGETS_SHOWN = 5;
const RUNS_SEARCHED = 20;
/** An alert that opens this soon after a run is taken to be that run's. */
const FINDING_MS = 10 * SECOND;
/** A run has its record once it has judged its last day, which for a long upload can take this long. */
const RUN_MS = 60 * SECOND;

function mismatchOf(rule: MetricRule, row: AcceptedMetric): Said | undefined {
  for (const field of FILTERS) {
    const id = field === 'campaign' || field === 'ad_set' || field === 'ad' ? row[`${field}_id`] : undefined;
    const [wanted, has] = [rule[field], row[field] ?? id];
    if (wanted && wanted !== has && wanted !== id)
      return [
        'filtered',
        `reads only rows with ${field} ${quoted(wanted)}, and this one has ${has ? quoted(has) : 'none'}.`,
      ];
  }
  if (row.dimension && !rule.dimension)
    return ['filtered', `does not read rows that are broken down by ${quoted(row.dimension)}.`];
  const level = LEVELS.find((one) => one === rule.scope);
  if (level && !row[level] && !row[`${level}_id`])
    return ['out_of_scope', `judges each ${level}, and this row names no ${level}.`];
  return undefined;
}

function isTargetOf(row: AcceptedMetric, { scope, entity }: Reading): boolean {
  if (scope === 'tenant' || scope === 'client') return scope === 'tenant' || entity.client === row.client;
  const above = LEVELS.slice(0, LEVELS.indexOf(scope) + 1);
  const isSame = row[`${scope}_id`]
    ? row[`${scope}_id`] === entity[`${scope}_id`]
    : above.every((level) =>
        row[`${level}_id`] ? row[`${level}_id`] === entity[`${level}_id`] : row[level] === entity[level],
      );
  return isSame && entity.client === row.client && entity.platform === row.platform;
}

function read({ ask }: Probe, rule: MetricRule, selection: FactSelection): Promise<Reading[] | undefined> {
  return ask(internalApi.readMetrics, { ...selection, scopes: [scopeOf(rule)], measures: [measureOf(rule)] });
}

function verdictOn(rule: MetricRule, reading: Reading, occasion: Occasion): Verdict {
  return decideDay(rule, reading, occasion, []).verdict;
}

function metricMeasureOf(rule: MetricRule): string {
  const { aggregate } = measureOf(rule);
  const kind = { sum: 'total', min: 'lowest', max: 'highest', avg: 'average', weighted: 'weighted' }[
    aggregate
  ];
  return `the ${kind} ${rule.metric_key}`;
}

/** As in `the total spend from 2026-01-09 to 2026-01-15 (Campaign: Sale) is 900, and it fires only on more than 1000`. */
function saidOf(rule: MetricRule, selection: FactSelection & Occasion, reading: Reading): Said {
  const verdict = verdictOn(rule, reading, selection);
  const measure = `${metricMeasureOf(rule)} from ${selection.from} to ${selection.to} (${describe(entityOf(selection, reading.entity))})`;
  if (verdict.result === 'SKIP') return ['skipped', `${measure} cannot be judged: ${verdict.reason}.`];
  if (verdict.value === null) return ['crossed', `there is no data for ${measure}, which it alerts on.`];
  const value = shownAgainst(verdict.value, rule.threshold);
  return verdict.result === 'TRIGGERED'
    ? ['crossed', `${measure} is ${value}, which meets its threshold of ${conditionOf(rule)}.`]
    : ['not_crossed', `${measure} is ${value}, and it fires only on ${conditionOf(rule)}.`];
}

/** Faults of a whole rule or run. Those of one target are worked out again from its figures. */
function faultIn({ skips, started_at }: Evaluation, rule: MetricRule): Step | undefined {
  const skip = skips.find(({ rule_id, target }) => target === null && (rule_id ?? rule.id) === rule.id);
  const fate = skip?.rule_id ? 'was skipped' : 'was in a run that failed';
  return (
    skip &&
    step(started_at, 'skipped', `Rule ${quoted(rule.name)} ${fate}: ${skip.reason}.`, { rule_id: rule.id })
  );
}

async function branchOf(
  probe: Probe,
  rule: MetricRule,
  row: AcceptedMetric,
  days: Days,
  run: Evaluation,
): Promise<Branch> {
  const { now } = probe;
  const fault = faultIn(run, rule);
  if (fault) return endsIn(run.status === 'FAILED' ? 'waiting' : 'not_told', fault);
  const at = Date.parse(run.started_at);
  // The row counts on its own day, and on the upload's last if that window reaches back to it.
  const own = selectionOf(rule, { ...days, to: row.metric_date }, at);
  const last = selectionOf(rule, days, at);
  const judged: { selection: FactSelection; reading?: Reading }[] = [];
  for (const one of last.to > own.to && last.from <= own.to ? [last, own] : [own]) {
    const readings = await read(probe, rule, one);
    if (!readings) return unavailable('aggregation', now);
    judged.push({ selection: one, reading: readings.find((target) => isTargetOf(row, target)) });
  }
  const crosses = ({ selection: one, reading: target }: (typeof judged)[number]): boolean =>
    !!target && verdictOn(rule, target, { ...one, isEarlier: one.to < last.to }).result === 'TRIGGERED';
  const { selection = own, reading } = judged.find(crosses) ?? judged[0] ?? {};
  if (!reading)
    return endsIn(
      'unknown',
      ruleStep(rule, at, [
        'no_data',
        `ran, but the row's ${rule.scope} is no longer stored under that name.`,
      ]),
    );

  const [outcome, figure] = saidOf(rule, { ...selection, isEarlier: selection.to < last.to }, reading);
  const story = endsIn(
    'not_told',
    ruleStep(rule, at, [outcome, `ran after the upload. By the rows as they are now, ${figure}`]),
  );
  const finding = findingOf(rule, selection, { reading, value: null }, { order: 0, now: at });
  const lead = { finding, from: at, until: Date.parse(run.completed_at) + FINDING_MS };
  if (outcome !== 'crossed') return { ...story, lead: { ...lead, expects: 'later' } };
  const otherwise = ruleStep(rule, now, [
    'no_alert',
    'has no alert for that day. It is still on its way, or the figures were different when the rule ran.',
  ]);
  return {
    ...story,
    ending: { status: 'unknown', why: otherwise.reason },
    lead: { ...lead, until: now, expects: 'open', otherwise },
  };
}

export async function judgeMetric(
  probe: Probe,
  question: SignalQuestion,
  { signal: row, days }: Extract<SightedSignal, { kind: 'metric' }>,
): Promise<Branch[]> {
  const { db, now } = probe;
  const { taken_at: at } = question;
  const rules = await rulesThen(probe, 'metric', question);
  if (rules.length === 0) return [noRule(at, 'The tenant has no metric rules.')];
  const { looked, skips } = sortOut(rules, (rule) => absenceOf(rule, at, now) ?? mismatchOf(rule, row));
  const passed = passedBy(skips, at, now);
  if (looked.length === 0) return passed;

  const run = await db
    .selectFrom('evaluations')
    .select('body')
    .where('batch_id', '=', batchIdOf(row))
    .executeTakeFirst();
  if (!run) {
    const isDue = now < at + RUN_MS || !hasPassed(await readWatermark(db, 'metric'), row.tenant_id, at + 1);
    const reason = `Rules run once every row of the upload is stored, which ${isDue ? 'has not happened yet' : 'never happened: one may have been set aside'}.`;
    return [
      endsIn(
        isDue ? 'waiting' : 'unknown',
        step(now, isDue ? 'waiting' : 'skipped', reason, { inferred: true }),
      ),
      ...passed,
    ];
  }
  const judged: Branch[] = [];
  for (const one of looked.slice(0, RULES_SHOWN))
    judged.push(
      withChanges(
        await branchOf(probe, { ...one.rule, tenant_id: row.tenant_id }, row, days, run.body),
        one,
        at,
        now,
      ),
    );
  return [...judged, ...leftOut(looked.length, now, { looked: true }), ...passed];
}

export function defineMetricRule(rule: MetricRule): string {
  const each = scopeOf(rule) === 'tenant' ? '' : ` of any ${rule.scope.replace('_', ' ')}`;
  const filters = listed(FILTERS.flatMap((field) => (rule[field] ? `${field} ${quoted(rule[field])}` : [])));
  return sentences(
    `fires when ${metricMeasureOf(rule)}${each} over ${rule.window} is ${conditionOf(rule)}.`,
    filters && `It reads only rows with ${filters}.`,
  );
}

/** Lowest for the target that is furthest past the threshold, and next for the one that is nearest to it. */
function urgencyOf(rule: MetricRule, reading: Reading): { rank: number; margin: number } {
  const { result } = judge(rule, reading.values[0] ?? null, reading.currencies);
  const distance = Math.abs(Number(reading.values[0] ?? 0) - Number(rule.threshold));
  return {
    rank: ['TRIGGERED', 'PASSED', 'SKIP'].indexOf(result),
    margin: result === 'TRIGGERED' ? -distance : distance,
  };
}

export async function describeMetricRule(probe: Probe, rule: MetricRule): Promise<Story> {
  const { db, now } = probe;
  const { id: rule_id, tenant_id, last_run_at, next_run_at } = rule;
  const next = `It runs after each upload, and next at ${when(next_run_at ?? now, now)}.`;
  if (rule.applies_to) {
    const reason = `It judges each tenant apart, so ask about one of their rows or alerts. ${next}`;
    return endsIn('unknown', step(now, 'omitted', reason, { rule_id }), lastRunSteps(rule));
  }
  const selection = selectionOf(rule, {}, now);
  const [stored, runs] = await Promise.all([
    read(probe, rule, selection),
    db
      .selectFrom('evaluations')
      .select('body')
      .where('tenant_id', '=', tenant_id)
      .where(sql<boolean>`${rule_id} = any(rule_ids)`)
      .where('created_at', '>=', new Date(last_run_at ?? rule.created_at))
      .orderBy('created_at', 'desc')
      .limit(RUNS_SEARCHED)
      .execute(),
  ]);
  const history = [
    ...lastRunSteps(rule),
    ...runs.flatMap(({ body }) => faultIn(body, rule) ?? []).slice(0, 1),
  ];
  if (!stored) return unavailable('aggregation', now);
  const readings = rule.on_no_data === 'skip' ? stored : (targetsIn(scopeOf(rule), selection, stored) ?? []);
  if (readings.length === 0) {
    const reason = `No rows have been seen for it to judge. ${next}`;
    return endsIn('not_told', step(now, 'no_data', reason, { rule_id }), history);
  }

  const steps = readings
    .map((reading) => ({ reading, ...urgencyOf(rule, reading) }))
    .sort((a, b) => a.rank - b.rank || a.margin - b.margin)
    .slice(0, TARGETS_SHOWN)
    .map(({ reading }) => {
      const [outcome, figure] = saidOf(rule, selection, reading);
      return step(now, outcome, `Right now ${figure}`, { rule_id });
    });
  const ending = { status: 'not_told', why: `${steps[0]?.reason} ${next}` } as const;
  if (readings.length > steps.length)
    steps.push(
      step(
        now,
        'omitted',
        `The rule has ${counted(readings.length, 'target')}. Those shown are the most pressing.`,
      ),
    );
  return { steps: [...history, ...steps], ending };
}

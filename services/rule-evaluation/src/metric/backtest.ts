import {
  type Backtest,
  DAY,
  durationMs,
  type FactSelection,
  HOUR,
  internalApi,
  type Reading,
} from '@tocsin/contracts';
import { invalid, isoDay } from '@tocsin/runtime';
import { DateTime } from 'luxon';
import type { Backtester } from '../backtest/backtester';
import type { Hit } from '../backtest/ledger';
import { type Range, zoneOf } from '../backtest/range';
import type { ReadMetrics } from '../backtest/recording';
import { noteRetention } from '../backtest/stored';
import { Trial, type Tried } from '../backtest/trial';
import { awaitSignals } from '../watermark';
import { judge, measureOf, scopeOf, selectionOf, targetsIn } from './decide';
import { subjectOf } from './finding';

type Rule = Tried<'metric'>;

const MAX_DAYS = 1000;

const dayBefore = (day: string): string => isoDay(Date.parse(day) - DAY);

/** The range from the start of its first day. */
function wholeDays(rule: Rule, { from, to }: Range): Range {
  if (to - from > MAX_DAYS * DAY)
    throw invalid({ field: 'from', cause: `must make a range of at most ${MAX_DAYS} days` });
  return {
    from: DateTime.fromMillis(from, { zone: zoneOf(rule) })
      .startOf('day')
      .toMillis(),
    to,
  };
}

/** Whether the rule can hold without a day's rows and then not with them. */
function canHoldEarly(rule: Rule): boolean {
  const onlyGrows = ['sum', 'max'].includes(measureOf(rule).aggregate) && rule.on_no_data === 'skip';
  return !(onlyGrows && rule.operator.startsWith('>'));
}

/** The runs of one day share one alert for each target, and only a new value is a repeat. */
function hitsOf(
  trial: Trial<Rule>,
  rule: Rule,
  selection: FactSelection,
  readings: readonly Reading[],
): Hit[] {
  const hits = new Map<string, Hit>();
  for (const reading of readings) {
    const verdict = judge(rule, reading.values[0] ?? null, reading.currencies);
    if (verdict.result === 'SKIP' && verdict.error_code === 'MIXED_CURRENCIES')
      trial.note('skipped', `Some targets were skipped: ${verdict.reason}.`);
    if (verdict.result !== 'TRIGGERED') continue;
    const { key } = reading;
    const hit = hits.get(key) ?? {
      key,
      subject: subjectOf(rule, selection, reading),
      values: [],
      metric_date: selection.to,
    };
    if (hit.values.at(-1) !== verdict.value) hit.values.push(verdict.value);
    hits.set(key, hit);
  }
  return [...hits.values()];
}

/** The targets whose earlier alerts the runs of one day resolve, and those whose alert of that day they resolve too. */
function findEndings(
  rule: Rule,
  readings: readonly Reading[],
  isUpToDate: (reading: Reading) => boolean,
): { earlier: Set<string>; today: Set<string> } {
  const [crossed, earlier, today] = [new Set<string>(), new Set<string>(), new Set<string>()];
  for (const reading of readings) {
    const { key, values, currencies } = reading;
    const { result } = judge(rule, values[0] ?? null, currencies);
    if (result === 'TRIGGERED') {
      crossed.add(key);
      today.delete(key);
    } else if (result === 'PASSED' && values[0] != null && (crossed.has(key) || isUpToDate(reading))) {
      earlier.add(key);
      today.add(key);
    }
  }
  return { earlier, today };
}

/** Each day's rows arrive as one upload. With `scheduled`, the runs by the clock before and after it count too. */
async function replayMetrics(trial: Trial<Rule>, read: ReadMetrics, scheduled: boolean): Promise<Backtest> {
  const { rule, range, variants, series } = trial;
  /** What a run would have found at the time, when an entity was no target before its first row. */
  async function targets(selection: FactSelection): Promise<Reading[]> {
    const [scope, measure] = [scopeOf(rule), measureOf(rule)];
    const readings = await read({
      ...selection,
      seen_by: selection.to,
      scopes: [scope],
      measures: [measure],
    });
    return targetsIn(scope, selection, readings) ?? [];
  }
  let [hasData, onlyEarly] = [false, 0];

  const start = DateTime.fromMillis(range.from, { zone: zoneOf(rule) });
  for (let day = start; day.toMillis() <= range.to; day = day.plus({ days: 1 }).startOf('day')) {
    const now = day.toMillis();
    const whole = selectionOf(rule, {}, now);
    const today = { from: whole.to, to: whole.to };
    const early = scheduled || canHoldEarly(rule) ? await targets({ ...whole, to: dayBefore(whole.to) }) : [];
    const uploaded = await targets(selectionOf(rule, today, now));
    const late = scheduled && rule.clamp_to_upload ? await targets(whole) : [];

    for (const { values } of uploaded) {
      const value = values[0] ?? (rule.on_no_data === 'zero' ? 0 : null);
      // At noon, which is in the same step whether the day has 23 hours or 25.
      if (value !== null) series.add(Number(value), now + 12 * HOUR);
      hasData ||= values[0] != null;
    }
    const all = [...early, ...uploaded, ...late];
    const ofDay = variants.some(({ ledger }) => ledger.unresolved.size > 0)
      ? await targets({ ...whole, ...today })
      : [];
    const withRows = new Set(ofDay.filter(({ values }) => values[0] != null).map(({ key }) => key));
    const beforeRows = new Set(early);
    const isUpToDate = (reading: Reading): boolean => withRows.has(reading.key) && !beforeRows.has(reading);
    for (const variant of variants) {
      const judged = scheduled ? all : uploaded;
      const hits = hitsOf(trial, variant.rule, whole, judged);
      const endings = findEndings(variant.rule, judged, isUpToDate);
      variant.ledger.resolve(now, endings.earlier);
      variant.ledger.run(now, hits);
      variant.ledger.resolve(now, endings.today);
      if (variant.rule === rule && early.length > 0)
        onlyEarly += hitsOf(trial, rule, whole, all).length - hits.length;
      await trial.pace();
    }
  }

  if (!hasData) trial.note('no_data', `No row that the rule reads has ${rule.metric_key} in the range.`);
  if (onlyEarly > 0) {
    const cause = 'Live, the rule also runs as each day begins, before its rows have come';
    trial.note(
      'early',
      `${cause}. That adds ${onlyEarly} to the alerts; ask for scheduled runs to list them.`,
    );
  }
  return trial.report();
}

export const metricBacktester: Backtester<Rule> = {
  usualMs: 30 * DAY,
  async onStored(context, asked, range) {
    const { rule, scheduled_runs } = asked;
    const trial = new Trial(asked, wholeDays(rule, range), DAY);
    noteRetention(
      context,
      trial,
      range.from - durationMs(rule.window) + DAY,
      'Rows',
      'TOCSIN_METRIC_RETENTION',
    );
    // Unlike the journal, the facts lag a little behind what has been accepted.
    await awaitSignals(context, rule.tenant_id, ['metric']);
    const read: ReadMetrics = (request) => context.peers.call(internalApi.readMetrics, request);
    return replayMetrics(trial, read, scheduled_runs);
  },
  async onRecording(rule, recording) {
    const { first_date, last_date, read } = await recording.metrics();
    const dayOf = (date: string): DateTime => DateTime.fromISO(date, { zone: zoneOf(rule) });
    return {
      extent: { from: dayOf(first_date).toMillis(), to: dayOf(last_date).endOf('day').toMillis() },
      replay: (asked, range) =>
        replayMetrics(new Trial(asked, wholeDays(rule, range), DAY), read, asked.scheduled_runs),
    };
  },
};

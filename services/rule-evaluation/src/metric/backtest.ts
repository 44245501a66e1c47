import {
  type Backtest,
  DAY,
  durationMs,
  type FactSelection,
  HOUR,
  internalApi,
  type MetricEntity,
  type Reading,
} from '@tocsin/contracts';
import { indexBy, invalid, isoDay, sentences } from '@tocsin/runtime';
import { DateTime } from 'luxon';
import type { Backtester } from '../backtest/backtester';
import type { Hit, Ledger } from '../backtest/ledger';
import { type Range, zoneOf } from '../backtest/range';
import type { ReadMetrics } from '../backtest/recording';
import { noteRetention } from '../backtest/stored';
import { Trial, type Tried } from '../backtest/trial';
import { awaitSignals } from '../watermark';
import { decideDay, measureOf, type Occasion, scopeOf, selectionOf, targetsIn } from './decide';
import { subjectOf } from './finding';
import { overlaps } from './plan';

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

/** One run's look at one target. */
interface Look {
  reading: Reading;
  occasion: Occasion;
}

/** Those that have rows for the day, whether the rule reads these or not. */
async function listReporting(read: ReadMetrics, rule: Rule, day: string): Promise<MetricEntity[]> {
  const { tenant_id, dimension, key } = rule;
  const request = { tenant_id, from: day, to: day, measures: [measureOf(rule)] };
  const audiences = dimension ? [{}, { dimension, key }] : [{}];
  const readings = await Promise.all(
    audiences.map((audience) => read({ ...request, ...audience, scopes: ['campaign'] })),
  );
  const sources = readings
    .flat()
    .flatMap(({ entity: { client, platform }, last_order }) =>
      last_order === null ? [] : { client, platform },
    );
  return [...indexBy(sources, (source) => JSON.stringify(source)).values()];
}

/** The runs of one day share one alert for each target, and only a new value is a repeat. */
function replayDay(
  trial: Trial<Rule>,
  rule: Rule,
  ledger: Ledger,
  selection: FactSelection,
  looks: readonly Look[],
  now: number,
): void {
  const hits = new Map<string, Hit>();
  const endedBefore = new Set<string>();
  /** Each with the value that its day has come to. */
  const endedToday = new Map<string, string | null>();
  for (const { reading, occasion } of looks) {
    const { key } = reading;
    const earlier = endedBefore.has(key)
      ? []
      : (ledger.unresolved.get(key) ?? []).flatMap(({ metric_date }) => metric_date ?? []);
    const openDays = hits.has(key) && !endedToday.has(key) ? [...earlier, selection.to] : earlier;
    const { verdict, ending } = decideDay(rule, reading, occasion, openDays);
    if (verdict.result === 'SKIP' && verdict.error_code === 'MIXED_CURRENCIES')
      trial.note('skipped', `Some targets were skipped: ${verdict.reason}.`);
    if (ending) endedBefore.add(key);
    if (ending) endedToday.set(key, reading.values[0] ?? null);
    if (verdict.result !== 'TRIGGERED') continue;
    const hit = hits.get(key) ?? {
      key,
      subject: subjectOf(rule, selection, reading),
      values: [],
      metric_date: selection.to,
    };
    if (hit.values.at(-1) !== verdict.value) hit.values.push(verdict.value);
    hits.set(key, hit);
    endedToday.delete(key);
  }
  ledger.resolve(now, endedBefore);
  ledger.run(now, [...hits.values()]);
  for (const [key, value] of endedToday) {
    const alert = ledger.unresolved.get(key)?.at(-1);
    if (alert) alert.last_observed = value;
  }
  ledger.resolve(now, endedToday.keys());
}

function countCrossing(rule: Rule, looks: readonly Look[]): number {
  const crossing = looks.filter(
    ({ reading, occasion }) => decideDay(rule, reading, occasion, []).verdict.result === 'TRIGGERED',
  );
  return new Set(crossing.map(({ reading }) => reading.key)).size;
}

/** Each day's rows arrive as one upload. With `scheduled`, the runs by the clock before and after it count too. */
async function replayMetrics(trial: Trial<Rule>, read: ReadMetrics, scheduled: boolean): Promise<Backtest> {
  const { rule, range, variants, series } = trial;
  async function readTargets(selection: FactSelection): Promise<Reading[]> {
    const scope = scopeOf(rule);
    return (
      targetsIn(
        scope,
        selection,
        await read({ ...selection, scopes: [scope], measures: [measureOf(rule)] }),
      ) ?? []
    );
  }
  let [hasData, onlyEarly, onlyPartial] = [false, 0, 0];

  const start = DateTime.fromMillis(range.from, { zone: zoneOf(rule) });
  for (let day = start; day.toMillis() <= range.to; day = day.plus({ days: 1 }).startOf('day')) {
    const now = day.toMillis();
    const whole = selectionOf(rule, {}, now);
    const clamped = selectionOf(rule, { from: whole.to, to: whole.to }, now);
    const byClock = (reading: Reading): Look => ({ reading, occasion: { ...whole, isScheduled: true } });
    const before = rule.on_no_data === 'skip' ? [] : await readTargets({ ...whole, to: dayBefore(whole.to) });
    const targets = await readTargets(clamped);
    const after = scheduled && rule.clamp_to_upload ? await readTargets(whole) : [];

    for (const { values } of targets) {
      const value = values[0] ?? (rule.on_no_data === 'zero' ? 0 : null);
      // At noon, which is in the same step whether the day has 23 hours or 25.
      if (value !== null) series.add(Number(value), now + 12 * HOUR);
      hasData ||= values[0] != null;
    }
    // A source without rows for the day has no upload, so only the clock has its targets judged.
    const isMissing = ({ last_dates }: Reading): boolean => last_dates[0] !== whole.to;
    const sources = targets.some(isMissing) ? await listReporting(read, rule, whole.to) : [];
    const uploaded = targets.map((reading) =>
      !isMissing(reading) || sources.some((source) => overlaps(reading.entity, source))
        ? { reading, occasion: { ...clamped, isReported: true } }
        : byClock(reading),
    );
    const all = [...before.map(byClock), ...uploaded, ...after.map(byClock)];
    for (const variant of variants) {
      replayDay(trial, variant.rule, variant.ledger, whole, scheduled ? all : uploaded, now);
      await trial.pace();
    }

    const crossing = countCrossing(rule, uploaded);
    if (!scheduled) onlyEarly += countCrossing(rule, all) - crossing;
    if (day.plus({ days: 1 }).toMillis() <= range.to && !rule.clamp_to_upload)
      onlyPartial +=
        crossing -
        countCrossing(
          rule,
          uploaded.map((look) => ({ ...look, occasion: { ...look.occasion, isEarlier: true } })),
        );
  }

  if (!hasData) trial.note('no_data', `No row that the rule reads has ${rule.metric_key} in the range.`);
  const differences = sentences(
    onlyEarly > 0 &&
      `Live, the rule also runs as each day begins, before its rows have come. That adds ${onlyEarly} to the alerts; ask for scheduled runs to list them.`,
    onlyPartial > 0 &&
      `For ${onlyPartial} of the alerts the window begins before the data does. Live, those open only if the days are uploaded one by one.`,
  );
  if (differences) trial.note('early', differences);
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

import {
  type AcceptedLog,
  type Backtest,
  DAY,
  durationMs,
  floorTo,
  internalApi,
  time,
  topics,
} from '@tocsin/contracts';
import { type Context, groupBy, invalid, isoTime, Problem } from '@tocsin/runtime';
import type { Backtester } from '../backtest/backtester';
import type { Hit, Ledger } from '../backtest/ledger';
import type { Range } from '../backtest/range';
import { sample } from '../backtest/recording';
import { noteCut, noteRetention, sampleJournal } from '../backtest/stored';
import { type Asked, Trial, type Tried } from '../backtest/trial';
import { nextRunOf } from '../rules/runs';
import type { Tables } from '../tables';
import { alarming, subjectOf } from './decide';
import { groupsOf, labelsOf, matchesOf } from './match';
import { compileQuery } from './query/compile';

type Rule = Tried<'log'>;

/** A matching entry: when it arrived, and its values for `group_by`. */
interface LogSample {
  at: number;
  labels: string;
}

function logSamples(rule: Rule, logs: readonly AcceptedLog[]): LogSample[] {
  const matches = matchesOf({ ...rule, created_at: isoTime(0) }, logs);
  return [...groupsOf(rule, matches)].flatMap(([labels, group]) => group.map(({ at }) => ({ at, labels })));
}

/** A stored rule keeps the times of its own runs, so its range begins where one of those runs does. */
function onGrid(rule: Rule, { from, to }: Range): Range {
  const created_at = time.safeParse(rule.created_at).data ?? isoTime(from);
  return { from: nextRunOf({ ...rule, created_at }, from) - durationMs(rule.interval), to };
}

function replayRun(ledger: Ledger, now: number, hits: readonly Hit[]): void {
  const crossing = new Set(hits.map(({ key }) => key));
  ledger.resolve(
    now,
    [...ledger.unresolved.keys()].filter((key) => !crossing.has(key)),
  );
  ledger.run(now, hits);
}

/** Entries of the range's last moments count, though the run that examines them comes after it. */
async function replayLogs(trial: Trial<Rule>, samples: readonly LogSample[]): Promise<Backtest> {
  const { rule, range, variants, series } = trial;
  const intervalMs = durationMs(rule.interval);
  const inRange = samples.filter(({ at }) => at >= range.from && at <= range.to);
  if (inRange.length === 0)
    trial.note('no_data', 'No log entry of the range matches the index and the query.');

  let lastRun = range.from;
  function passEmptyRuns(until: number): void {
    if (lastRun >= until) return;
    series.add(0, lastRun, until);
    if (lastRun + intervalMs <= range.to)
      for (const { ledger } of variants) replayRun(ledger, lastRun + intervalMs, []);
  }

  const grid = { ...rule, created_at: isoTime(range.from) };
  const runs = groupBy(inRange, ({ at }) => nextRunOf(grid, at));
  for (const [now, examined] of [...runs].sort(([a], [b]) => a - b)) {
    passEmptyRuns(now - intervalMs);
    const groups = [...groupBy(examined, ({ labels }) => labels)].map(([key, { length: count }]) => {
      series.add(count, now - intervalMs);
      return { key, labels: labelsOf(key), count, samples: [] };
    });
    for (const variant of variants) {
      const hits = alarming(variant.rule, groups).map(({ key, labels, count }) => ({
        key,
        subject: subjectOf(rule, labels),
        values: [String(count)],
      }));
      replayRun(variant.ledger, now, hits);
    }
    lastRun = now;
    await trial.pace();
  }
  passEmptyRuns(range.to + 1);
  return trial.report();
}

async function onStored(context: Context<Tables>, asked: Asked<Rule>, wanted: Range): Promise<Backtest> {
  const { rule } = asked;
  const { from, to } = onGrid(rule, wanted);
  const tail = await context.peers.call(internalApi.listJournalTail, {
    kind: 'log',
    tenant_id: rule.tenant_id,
    from,
    to: to + 1,
  });
  const intervalMs = durationMs(rule.interval);
  const start = from + floorTo(intervalMs, (tail.complete_from ?? from) - from + intervalMs - 1);
  if (start > to) throw new Problem(422, 'one run of the rule has more log entries than a backtest reads');

  const trial = new Trial(asked, { from: start, to }, intervalMs);
  if (start > from) noteCut(trial, 'log entries');
  noteRetention(context, trial, start, 'Log entries', 'TOCSIN_SIGNAL_RETENTION');
  return replayLogs(
    trial,
    await sampleJournal(context, trial, topics.logsAccepted, tail.entries, (signals) =>
      logSamples(rule, signals),
    ),
  );
}

export const logBacktester: Backtester<Rule> = {
  usualMs: 7 * DAY,
  check({ query }) {
    const compiled = compileQuery(query);
    if (!compiled.ok) throw invalid(...compiled.errors.map(({ cause }) => ({ field: 'rule.query', cause })));
  },
  onStored,
  async onRecording(rule, recording) {
    // The recording stands for whichever index the rule watches.
    const anyIndex = { ...rule, index: '*' };
    const { samples, extent } = await sample(
      recording.logs(),
      ({ at }) => at,
      (page) => logSamples(anyIndex, page),
    );
    const intervalMs = durationMs(rule.interval);
    return {
      extent: { ...extent, from: floorTo(intervalMs, extent.from) },
      replay: (asked, range) => replayLogs(new Trial(asked, onGrid(rule, range), intervalMs), samples),
    };
  },
};

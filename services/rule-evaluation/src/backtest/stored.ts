// For backtests of any kind on the signals that ingestion and aggregation have kept.
import { spansTenants, type JournalEntry, type Topic } from '@tocsin/contracts';
import { chunks, type Context, isoTime, readJournal } from '@tocsin/runtime';
import type { Tables } from '../tables';
import type { Trial, Tried } from './trial';

const SIGNALS_PER_STEP = 500;

type Retention = `TOCSIN_${'SIGNAL' | 'AGGREGATE' | 'METRIC'}_RETENTION`;

/** Nobody's in particular for a rule that spans tenants. */
export function whoseSignals(rule: Tried): string | undefined {
  return spansTenants(rule) ? undefined : rule.tenant_id;
}

export function noteCut(trial: Trial<Tried>, what: string): void {
  const start = isoTime(trial.range.from);
  trial.note('cut', `The range has more ${what} than one backtest reads, so it starts at ${start}.`);
}

export function noteRetention(
  { clock, settings }: Context<Tables>,
  trial: Trial<Tried>,
  neededFrom: number,
  what: string,
  setting: Retention,
): void {
  const keptFrom = clock.now() - settings[setting];
  if (neededFrom < keptFrom)
    trial.note(
      'before_retention',
      `${what} that arrived before ${isoTime(keptFrom)} are not kept (${setting}).`,
    );
}

export async function sampleJournal<Signal extends { tenant_id: string }, Sample>(
  { peers }: Context<Tables>,
  { rule, pace }: Trial<Tried>,
  topic: Topic<Signal>,
  entries: readonly JournalEntry[],
  samplesOf: (signals: Signal[]) => Sample[],
): Promise<Sample[]> {
  const owner = whoseSignals(rule);
  const samples: Sample[] = [];
  for await (const page of readJournal(
    peers,
    topic,
    entries,
    ({ tenant_id }) => (owner ?? tenant_id) === tenant_id,
  )) {
    for (const some of chunks(
      page.flatMap(({ signals }) => signals),
      SIGNALS_PER_STEP,
    )) {
      samples.push(...samplesOf(some));
      await pace();
    }
  }
  return samples;
}

import {
  type AcceptedEvent,
  type Backtest,
  DAY,
  type EventSample,
  floorTo,
  hasSubjects,
  internalApi,
  MINUTE,
  type MinutePage,
  type MinuteRange,
  topics,
} from '@tocsin/contracts';
import {
  type Context,
  groupBy,
  isFailure,
  isoTime,
  journalTrustedSince,
  passesFilters,
  Problem,
  tagsOf,
} from '@tocsin/runtime';
import type { Backtester } from '../backtest/backtester';
import type { Range } from '../backtest/range';
import { sample } from '../backtest/recording';
import { noteRetention, sampleJournal, whoseSignals } from '../backtest/stored';
import { type Asked, Trial, type Tried } from '../backtest/trial';
import type { Tables } from '../tables';
import { CLEAR, decide, isCount, observe, seenSince } from './decide';
import { observedText, subjectIn, subjectOf } from './finding';
import { SlidingTotals } from './sliding-totals';
import { type Span, spanOf } from './window';

type Rule = Tried<'event'>;

const MAX_MINUTES = 300_000;

/** All that the rule needs of the events that it counts. */
function eventSamples(rule: Rule, events: readonly AcceptedEvent[]): EventSample[] {
  const keys = Object.keys(rule.filters);
  return events.flatMap((event) => {
    const subject = subjectIn(event, rule);
    if (event.event_type !== rule.event_type || subject === undefined) return [];
    if (!passesFilters(tagsOf(event.metadata, keys), rule.filters)) return [];
    const value = isCount(rule) ? null : (event.value ?? null);
    return {
      subject,
      at: event.at,
      count: 1,
      failure_count: Number(isFailure(event)),
      value_count: Number(value !== null),
      sum: value ?? '0',
      min: value,
      max: value,
    };
  });
}

/** Finding a calendar period is slow, so each is found once. */
function spansOf(rule: Rule): (now: number) => Span {
  const periods: Span[] = [];
  return (now) => {
    const known = periods.findLast(({ from, lengthMs }) => now >= from && now < from + lengthMs);
    const span = known ?? spanOf(rule, now);
    if (rule.period && !known) periods.push(span);
    return span;
  };
}

/** Decides whenever a live run would: when the rule is saved, when events come, and when a re-check is due. */
async function replaySubject(
  { rule, range, variants, series, pace }: Trial<Rule>,
  key: string,
  samples: readonly EventSample[],
  spanAt: (now: number) => Span,
): Promise<void> {
  const subject = subjectOf(rule, key);
  const window = new SlidingTotals();
  let next = 0;
  const admitBefore = (end: number): void => {
    for (let one = samples[next]; one && one.at < end; one = samples[++next]) window.add(one);
  };

  admitBefore(range.from);
  const lastSeen = floorTo(MINUTE, samples[next - 1]?.at ?? -Infinity);
  let dueAt = lastSeen >= seenSince(rule, spanAt(range.from)) ? range.from : Infinity;
  const runs = variants.map((variant) => ({ ...variant, state: CLEAR }));
  const arrival = (): number => samples[next]?.at ?? Infinity;

  for (let now = Math.min(dueAt, arrival()); now <= range.to;) {
    // The window has moved before an event of the same instant can arrive.
    const hasNewEvents = now < dueAt;
    if (hasNewEvents) admitBefore(now + 1);
    const span = spanAt(now);
    const totals = window.since(span.from);
    dueAt = totals.first_minute === null ? Infinity : span.expiryOf(totals.first_minute);

    for (const run of runs) {
      const situation = { totals, span, now, hasNewEvents, behind: false };
      const { state, observed } = decide(run.rule, run.state, situation);
      if (observed) {
        const text = observedText(rule, observed);
        run.ledger.find(key, subject, now, state.level, text);
        run.ledger.hold(key, subject, now, text);
      }
      if (state.level === 'ok') run.ledger.clear(key, now);
      run.state = state;
      dueAt = Math.min(dueAt, state.checkAt ?? Infinity);
    }

    const [value, until] = [observe(rule.aggregate, totals), Math.min(dueAt, arrival())];
    if (value) series.add(value.toNumber(), now, until);
    now = until;
    await pace();
  }
}

/** Each event arrives at the time that it happened. */
async function replayEvents(trial: Trial<Rule>, samples: readonly EventSample[]): Promise<Backtest> {
  const { event_type, scope, filters } = trial.rule;
  if (samples.length === 0) {
    const narrowed = [
      ...(hasSubjects(scope) ? [`a subject of the kind "${scope}"`] : []),
      ...(Object.keys(filters).length === 0 ? [] : ['metadata that passes the filters']),
    ];
    const having = narrowed.length === 0 ? '' : ` with ${narrowed.join(' and ')}`;
    trial.note('no_data', `There is no "${event_type}" event${having} in the range.`);
  }
  const spanAt = spansOf(trial.rule);
  for (const [key, ofSubject] of groupBy(samples, ({ subject }) => subject)) {
    ofSubject.sort((a, b) => a.at - b.at);
    await replaySubject(trial, key, ofSubject, spanAt);
  }
  return trial.report();
}

async function sampleMinutes(
  { peers }: Context<Tables>,
  trial: Trial<Rule>,
  range: MinuteRange,
): Promise<EventSample[]> {
  const samples: EventSample[] = [];
  let page: MinutePage;
  do {
    page = await peers.call(internalApi.listMinutes, { ...range, after: samples.at(-1) });
    if (samples.push(...page.minutes) > MAX_MINUTES)
      throw new Problem(422, 'the range has too many subjects and minutes; shorten it, or add a filter');
    await trial.pace();
  } while (page.has_more);

  const before = `Before ${isoTime(range.to)}`;
  if (range.to > trial.range.from)
    trial.note('by_minute', `${before}, each minute's events are taken together, at its start.`);
  if (page.untallied.length > 0)
    trial.note(
      'untallied',
      `${before}, only events that a rule was then filtering by ${page.untallied.join(' and ')} count.`,
    );
  return samples;
}

/** Single events from the journal for as far back as it has them all, and counts by the minute before that. */
async function onStored(context: Context<Tables>, asked: Asked<Rule>, range: Range): Promise<Backtest> {
  const { peers, settings, clock } = context;
  const { rule } = asked;
  const trial = new Trial(asked, range);
  const span = spanOf(rule, range.from);
  const needed = { from: floorTo(MINUTE, seenSince(rule, span)), to: range.to + 1 };
  noteRetention(context, trial, span.from, 'Events', 'TOCSIN_AGGREGATE_RETENTION');

  const { tenant_id, event_type, scope, filters } = rule;
  const minutes = { tenant_id, event_type, scope, filters, ...needed };
  const tail = await peers.call(internalApi.listJournalTail, {
    kind: 'event',
    tenant_id: whoseSignals(rule),
    ...needed,
  });
  const begun_before = journalTrustedSince(tail.kept_since, settings.TOCSIN_SIGNAL_RETENTION, clock.now());
  const { end } = await peers.call(internalApi.endOfOlderMinutes, { ...minutes, begun_before });
  const exactFrom = floorTo(MINUTE, Math.max(needed.from, end ?? 0, tail.complete_from ?? 0) + MINUTE - 1);

  const older =
    exactFrom > needed.from
      ? await sampleMinutes(context, trial, { ...minutes, to: Math.min(exactFrom, needed.to) })
      : [];
  const entries = tail.entries.filter(({ latest }) => latest >= exactFrom);
  const newer = await sampleJournal(context, trial, topics.eventsAccepted, entries, (signals) =>
    eventSamples(rule, signals).filter(({ at }) => at >= exactFrom && at <= range.to),
  );
  return replayEvents(trial, older.concat(newer));
}

export const eventBacktester: Backtester<Rule> = {
  usualMs: 7 * DAY,
  onStored,
  async onRecording(rule, recording) {
    const { samples, extent } = await sample(
      recording.events(),
      ({ at }) => at,
      (page) => eventSamples(rule, page),
    );
    return { extent, replay: (asked, range) => replayEvents(new Trial(asked, range), samples) };
  },
};

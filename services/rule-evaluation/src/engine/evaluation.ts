import { type Level, SECOND } from '@tocsin/contracts';
import { classify, type Value } from './condition';
import type { Plan } from './plan';
import { type Change, changeLevel, findNextChange, observe, RANK, type State } from './state';
import type { Sample, Steps } from './steps';
import { Window } from './window';

/** Something to tell: the rule holds at `level`, or at `ok` has stopped holding. */
export interface Transition extends Change {
  from: Level;
  value: Value | null;
  /** The end of the window that has this value. */
  until: number;
  /** A signal has shown it, and not the passing of time. */
  isBySignal?: boolean;
  isForgotten?: boolean;
  /** It belongs to an episode that was over before it came to light. */
  pastEpisode?: number;
  /** For a run of a log rule: when its first entry can have come. */
  runFrom?: number;
}

/** What is known about the time around a series. */
export interface Knowledge {
  /** Every signal from before this has been counted. */
  completeUntil: number;
  /** Since when Tocsin has listened to it without a break. Too few signals prove nothing in a window that began earlier. */
  listenedFrom: number;
  /** Its last sign of life, from which it is forgotten. Infinity for a subject that must report. */
  heardAt: number;
  /** From the start of an outage until a window after it, for a rule that held as it began and so may still. */
  keptOpen?: [from: number, to: number];
  /** Signals from before this are a backlog. */
  backlogUntil?: number;
}

/** Replicas overtake each other by moments. A longer gap in a backlog is believed without a watermark. */
export const DISORDER_MS = 10 * SECOND;

/** Takes one rule through one series, in the order in which things happened. Live runs and backtests both use it. */
export class Evaluation {
  readonly transitions: Transition[] = [];
  /** Is told each value, and since when it stands. */
  onValue?: (value: Value | null, at: number) => void;
  private readonly window: Window;
  private heardAt: number;
  private listenedFrom: number;

  constructor(
    private readonly plan: Plan,
    steps: Steps,
    public state: State,
    public at: number,
    private readonly known: Knowledge,
  ) {
    this.window = new Window(plan, steps, at);
    this.heardAt = known.heardAt;
    this.listenedFrom = known.listenedFrom;
  }

  get value(): Value | null {
    return this.window.value;
  }

  private get forgetAt(): number {
    return this.heardAt + this.plan.forgetMs;
  }

  /** Decides at the present time. With a new signal, a rule that goes on holding says so again. */
  judge(hasNewSignal = false, clearUntil = this.known.completeUntil): void {
    const { value, at } = this;
    const told = this.transitions.length;
    const from = this.state.level;
    this.onValue?.(value, at);
    if (at >= this.forgetAt) {
      if (from !== 'ok')
        this.transitions.push({ from, level: 'ok', at, until: at, value, isForgotten: true });
      this.state = { level: 'ok' };
      return;
    }
    this.state = observe(this.state, this.findTarget(value, at), at);
    if (this.state.level !== from) this.tell(from, at, hasNewSignal);
    for (let change; (change = this.findKnownChange(clearUntil)) && change.at <= at;) {
      const { level } = this.state;
      this.state = changeLevel(this.state, change.level);
      this.tell(level, change.at, hasNewSignal);
    }
    const goesOn = this.state.level !== 'ok' && this.state.clearSince === undefined;
    if (hasNewSignal && goesOn && this.transitions.length === told) this.tell(from, at, true);
  }

  /** The sample must not be earlier than the present time. */
  add(sample: Sample): void {
    const { completeUntil, backlogUntil = 0 } = this.known;
    const clearUntil = Math.max(completeUntil, sample.at < backlogUntil ? sample.at - DISORDER_MS : 0);
    const told = this.transitions.length;
    this.advanceTo(sample.at, clearUntil);
    this.at = sample.at;
    if (sample.at >= this.forgetAt) this.listenedFrom = sample.at;
    this.heardAt = Math.max(this.heardAt, sample.at);
    this.window.moveTo(sample.at);
    this.window.add(sample);
    this.judge(true, clearUntil);
    for (const transition of this.transitions.slice(told)) transition.isBySignal = true;
  }

  /** A signal may yet come in the very millisecond in which a step leaves, so that waits for the next. */
  advanceTo(time: number, clearUntil = this.known.completeUntil): void {
    this.passTime(time - 1, clearUntil);
    if (this.window.nextExit !== time || this.plan.timing.stepMs === 0) this.passTime(time, clearUntil);
  }

  /** When time alone next changes something. It uses the window up. */
  findDue(): number {
    const { plan, state, window, at } = this;
    const isIdle = state.level === 'ok' && state.warningSince === undefined;
    if (at >= this.forgetAt || (isIdle && !plan.canRiseByTime)) return Infinity;
    const due = Math.min(findNextChange(state, plan)?.at ?? Infinity, this.findNextLimit());
    const target = this.findTarget(window.value, at);
    for (let exit; (exit = window.nextExit) <= due && exit < Infinity;) {
      window.moveTo(exit);
      if (exit === due || this.findTarget(window.value, exit) !== target)
        return exit + Math.sign(plan.timing.stepMs);
    }
    return due;
  }

  private passTime(until: number, clearUntil: number): void {
    for (;;) {
      const change = this.findKnownChange(clearUntil)?.at ?? Infinity;
      const next = Math.min(this.window.nextExit, change, this.findNextLimit());
      if (next > until) break;
      this.at = Math.max(this.at, next);
      this.window.moveTo(this.at);
      this.judge(false, clearUntil);
    }
    this.at = Math.max(this.at, until);
  }

  /** When too few signals next begin to count: after a whole window, or in the last moment of a calendar period. */
  private findSilenceStart(at: number): number {
    const { timing } = this.plan;
    const { listenedFrom } = this;
    if (timing.stepMs > 0) return timing.findExit(listenedFrom);
    const isWhole = timing.startWindow(at) >= listenedFrom;
    return timing.findExit(isWhole ? at : timing.findExit(listenedFrom)) - 1;
  }

  /** When that is, or the subject is forgotten. */
  private findNextLimit(): number {
    const { at, forgetAt, plan, state } = this;
    const isWatched = plan.onSilence === 'fires';
    const starts = isWatched
      ? [this.findSilenceStart(at), this.findSilenceStart(at + 1)]
      : (this.known.keptOpen ?? []);
    return Math.min(
      starts.find((start) => start > at) ?? Infinity,
      (isWatched || state.level !== 'ok') && forgetAt > at ? forgetAt : Infinity,
    );
  }

  private findTarget(value: Value | null, at: number): Level | null {
    if (value === null) return null;
    const { level, warningSince, alarmSince } = this.state;
    const target = classify(this.plan.condition, value, level);
    const [from = 0, to = 0] = this.known.keptOpen ?? [];
    if (RANK[target] < RANK[level] && at >= from && at < to) return level;
    if (this.plan.onSilence !== 'fires' || at >= this.findSilenceStart(at)) return target;
    // What the end of a period has shown may still be waiting out `for`.
    const shown = alarmSince !== undefined ? 'in_alarm' : warningSince !== undefined ? 'warning' : level;
    const highest = this.plan.timing.stepMs === 0 ? shown : level;
    return RANK[target] > RANK[highest] ? highest : target;
  }

  /** The next change, unless signals that are still on their way could undo it. */
  private findKnownChange(clearUntil: number): Change | undefined {
    const change = findNextChange(this.state, this.plan);
    if (!change) return undefined;
    const isClearing = change.level === 'ok';
    if (this.plan.onSilence !== (isClearing ? 'clears' : 'fires')) return change;
    return change.at <= (isClearing ? clearUntil : this.known.completeUntil) ? change : undefined;
  }

  private tell(from: Level, at: number, isBySignal: boolean): void {
    this.transitions.push({
      from,
      level: this.state.level,
      at,
      until: this.at,
      value: this.value,
      isBySignal,
    });
  }
}

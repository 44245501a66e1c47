import type { BacktestAlert, BacktestSummary, Episode, Level } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';

export const MAX_LISTED = 1000;

/** Counts all that it is given, in any order, and keeps the earliest. */
class Earliest<Item extends Episode | BacktestAlert> {
  count = 0;
  private items: Item[] = [];

  add(item: Item): Item {
    this.count += 1;
    if (this.items.push(item) > 2 * MAX_LISTED) this.items = this.list();
    return item;
  }

  list(): Item[] {
    const order = (a: string, b: string): number => Number(a > b) - Number(a < b);
    return this.items
      .sort((a, b) => order(a.at, b.at) || order(a.subject ?? '', b.subject ?? ''))
      .slice(0, MAX_LISTED);
  }
}

/** What a periodic run found for one subject. Each value after the first is a repeat. */
export interface Hit extends Pick<BacktestAlert, 'subject' | 'metric_date'> {
  key: string;
  values: (string | null)[];
}

/** What enrichment would make of one rule's findings, if nobody acknowledged or resolved anything. */
export class Ledger {
  readonly alerts = new Earliest<BacktestAlert>();
  readonly episodes = new Earliest<Episode>();
  private readonly active = new Map<string, BacktestAlert>();
  private readonly holding = new Map<string, Episode>();
  /** The open alerts of each subject's runs or days. */
  readonly unresolved = new Map<string, BacktestAlert[]>();
  private readonly alerted = new Set<string>();
  private alarms = 0;
  private occurrences = 0;

  /** A finding repeats the alert of its episode, supersedes that of an earlier one, or at `ok` resolves it. */
  find(key: string, subject: string | null, now: number, level: Level, observed: string | null): void {
    const known = this.active.get(key);
    if (level === 'ok') {
      if (known) Object.assign(known, { resolved_at: isoTime(now), last_observed: observed });
      this.active.delete(key);
      return;
    }
    const isRepeat = known && this.holding.has(key);
    if (known && !isRepeat) known.resolved_at = isoTime(now);
    const alert = isRepeat ? known : this.open(key, { at: isoTime(now), subject, observed, level });
    alert.last_observed = observed;
    alert.occurrence_count += 1;
    this.occurrences += 1;
    if (level === 'in_alarm' && alert.alarmed_at === null) {
      alert.alarmed_at = isoTime(now);
      this.alarms += 1;
    }
  }

  /** The rule holds. An episode begins, unless one is under way. */
  hold(key: string, subject: string | null, now: number, observed: string | null): void {
    if (this.holding.has(key)) return;
    this.holding.set(key, this.episodes.add({ at: isoTime(now), subject, observed, ended_at: null }));
  }

  clear(key: string, now: number): void {
    const episode = this.holding.get(key);
    if (episode) episode.ended_at = isoTime(now);
    this.holding.delete(key);
  }

  /** A run of a log or metric rule: each hit has an alert of its own, and the other subjects stop holding. */
  run(now: number, hits: readonly Hit[]): void {
    const keys = new Set(hits.map(({ key }) => key));
    for (const key of this.holding.keys()) if (!keys.has(key)) this.clear(key, now);
    for (const hit of hits) this.addHit(now, hit);
  }

  addHit(now: number, { key, subject, values, metric_date }: Hit): void {
    const [observed = null] = values;
    this.hold(key, subject, now, observed);
    const alert = this.open(key, { at: isoTime(now), subject, observed, level: 'in_alarm', metric_date });
    if (!this.unresolved.has(key)) this.unresolved.set(key, []);
    this.unresolved.get(key)?.push(alert);
    for (const value of values) this.find(key, subject, now, 'in_alarm', value);
    this.active.delete(key);
  }

  /** A run or day no longer crosses for these subjects. */
  resolve(now: number, keys: Iterable<string>): void {
    for (const key of keys) {
      for (const alert of this.unresolved.get(key) ?? []) alert.resolved_at = isoTime(now);
      this.unresolved.delete(key);
    }
  }

  summary(threshold: string): BacktestSummary {
    return {
      threshold,
      alert_count: this.alerts.count,
      alarm_count: this.alarms,
      episode_count: this.episodes.count,
      occurrence_count: this.occurrences,
      subject_count: this.alerted.size,
      first_at: this.alerts.list()[0]?.at ?? null,
    };
  }

  private open(
    key: string,
    opening: Pick<BacktestAlert, 'at' | 'subject' | 'observed' | 'level' | 'metric_date'>,
  ): BacktestAlert {
    const alert = {
      ...opening,
      occurrence_count: 0,
      last_observed: null,
      alarmed_at: null,
      resolved_at: null,
    };
    this.active.set(key, this.alerts.add(alert));
    this.alerted.add(key);
    return alert;
  }
}

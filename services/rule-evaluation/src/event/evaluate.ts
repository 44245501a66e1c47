import {
  type Endpoint,
  type EventRule,
  internalApi,
  MINUTE,
  type Tallies,
  topics,
  type Window,
} from '@tocsin/contracts';
import { chunks, type Peers, type Unit, zip } from '@tocsin/runtime';
import { nextOrder } from '../rules/order';
import type { Tables } from '../tables';
import { isCaughtUp, readWatermark } from '../watermark';
import { CLEAR, decide, earliest } from './decide';
import { findingOf, type Outcome } from './finding';
import { leastCountOf } from './reach';
import { loadStates, saveStates, type ChangedState, type StoredState } from './states';
import type { Span } from './window';

export interface Target {
  rule: EventRule;
  subject: string;
  span: Span;
  hasNewEvents: boolean;
}

/** Keeps the largest possible request under the body limit. */
const WINDOWS_PER_CALL = 2000;

/** Ingestion's clock may be somewhat ahead of ours. Minutes beyond this were counted before the clock was set back. */
const MAX_AHEAD_MS = 5 * MINUTE;

async function ask<Answer>(
  peers: Peers,
  endpoint: Endpoint<unknown, Window[], Answer[]>,
  targets: readonly Omit<Target, 'hasNewEvents'>[],
  now: number,
): Promise<Answer[]> {
  const windows = targets.map(({ rule, subject, span }) => {
    const { tenant_id, event_type, scope, filters } = rule;
    // Where the count shows that there will be a finding, its tallies need no second call.
    const tally_at = leastCountOf(rule) || undefined;
    return {
      tenant_id,
      event_type,
      scope,
      subject,
      filters,
      from: span.from,
      to: now + MAX_AHEAD_MS,
      tally_at,
    };
  });
  const answers: Answer[][] = [];
  for (const chunk of chunks(windows, WINDOWS_PER_CALL)) answers.push(await peers.call(endpoint, chunk));
  return answers.flat();
}

function isSame(a: StoredState, b: StoredState): boolean {
  return (
    a.level === b.level &&
    a.risingSince === b.risingSince &&
    a.checkAt === b.checkAt &&
    a.repeatAt === b.repeatAt
  );
}

/**
 * Decides each target and publishes the findings. The caller holds the locks of their rules, so
 * whoever decides later reads totals that are at least as new, and draws a higher order.
 */
export async function evaluate(
  unit: Unit<Tables>,
  peers: Peers,
  targets: readonly Target[],
  now: number,
): Promise<number> {
  if (targets.length === 0) return 0;
  // Read first, so that the totals are at least as new.
  const watermark = await readWatermark(unit.trx, 'event');
  const keys = targets.map(({ rule, subject }) => ({ rule_id: rule.id, subject }));
  const [totals, stored, order] = await Promise.all([
    ask(peers, internalApi.totalWindows, targets, now),
    loadStates(unit.trx, keys),
    nextOrder(unit),
  ]);

  const changed: ChangedState[] = [];
  const outcomes: (Outcome & { tallies?: Tallies })[] = [];
  zip(targets, totals).forEach(([{ rule, subject, span, hasNewEvents }, ofTarget], index) => {
    const before = stored[index] ?? { ...CLEAR, episode: 0, repeatAt: null };
    const behind = !isCaughtUp(watermark, rule.tenant_id, now);
    const isRepeatDue = !behind && (before.repeatAt ?? Infinity) <= now;
    const situation = { totals: ofTarget, span, now, hasNewEvents: hasNewEvents || isRepeatDue, behind };
    const { state, observed } = decide(rule, before, situation);
    const episode = before.level === 'ok' ? order : before.episode;
    const repeatAt = observed || isRepeatDue || state.level === 'ok' ? null : before.repeatAt;
    const after = { ...state, checkAt: earliest(state.checkAt, repeatAt), episode, repeatAt };
    if (!isSame(before, after)) changed.push({ rule_id: rule.id, subject, ...after });
    if (observed)
      outcomes.push({
        rule,
        subject,
        level: state.level,
        observed,
        span,
        episode,
        tallies: ofTarget.tallies,
      });
  });

  const untallied = outcomes.filter(({ tallies }) => !tallies);
  const [late] = await Promise.all([
    ask(peers, internalApi.tallyWindows, untallied, now),
    saveStates(unit, changed),
  ]);
  for (const [outcome, tallies] of zip(untallied, late)) outcome.tallies = tallies;
  unit.publish(
    topics.findingsMade,
    outcomes.map((outcome) => findingOf(outcome, outcome.tallies ?? {}, order, now)),
  );
  return outcomes.length;
}

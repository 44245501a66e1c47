import type { AcceptedEvent, AcceptedLog } from '@tocsin/contracts';
import { quoted, tagOf, when } from '@tocsin/runtime';
import { planRule, type SeriesRule } from '../../engine/plan';
import type { Said } from '../../explain/rules-then';
import { gather, type Signal } from '../../sources';
import { findFailedFilter, findSubject } from '../../sources/events';
import { coversIndex } from '../../sources/logs';
import { toSelection } from '../../sources/selection';
import { type Addition, Additions } from '../../sources/source';
import { describeStretch } from './wording';

/** What the rule takes from one signal, by the code that counts live. */
export function takeSignal(rule: SeriesRule, signal: Signal): Addition | undefined {
  const additions = new Additions();
  Array.from(gather(rule.kind, [signal], () => [toSelection(0, rule, planRule(rule))], additions));
  return additions.take()[0];
}

function explainEventSkip(
  rule: Extract<SeriesRule, { kind: 'event' }>,
  event: AcceptedEvent,
): Said | undefined {
  const { subjectKind } = toSelection(0, rule, planRule(rule));
  if (subjectKind && findSubject(event, subjectKind) === undefined)
    return ['out_of_scope', `counts for each ${subjectKind}, and this event names no ${subjectKind}.`];
  const key = findFailedFilter(event, rule.filters);
  if (key === undefined) return undefined;
  const has = tagOf(event.metadata, key);
  const wanted = quoted(rule.filters[key] ?? '');
  return [
    'filtered',
    `counts only events with ${key} ${wanted}, and this one has ${has ? quoted(has) : 'none'}.`,
  ];
}

function explainLogSkip(rule: Extract<SeriesRule, { kind: 'log' }>, log: AcceptedLog): Said | undefined {
  if (!coversIndex(rule.index, log.index))
    return [
      'out_of_scope',
      `searches index ${quoted(rule.index)}, and this entry went to ${quoted(log.index)}.`,
    ];
  return takeSignal({ ...rule, max_age: null }, log)
    ? ['too_late', `leaves out entries older than ${rule.max_age}, as this one was.`]
    : undefined;
}

/** Why a rule does not count a signal that it was shown at the time `at`, if it does not. */
export function explainSkip(rule: SeriesRule, signal: Signal, at: number): Said | undefined {
  const noun = rule.kind === 'event' ? 'event' : 'entry';
  const happenedAt = takeSignal(rule, signal)?.samples[0]?.at;
  if (happenedAt !== undefined) {
    const { timing, maxDelayMs, runs } = planRule(rule);
    if (runs || timing.findExit(happenedAt) > at - maxDelayMs) return undefined;
    const reach = `counts ${describeStretch(rule)}, and tells of crossings back to ${when(at - maxDelayMs, at)}`;
    return ['too_late', `${reach}. This ${noun} had occurred earlier, at ${when(happenedAt, at)}.`];
  }
  const own =
    rule.kind === 'event'
      ? explainEventSkip(rule, signal as AcceptedEvent)
      : explainLogSkip(rule, signal as AcceptedLog);
  if (own) return own;
  if (!takeSignal({ ...rule, aggregate: 'count' }, signal))
    return ['filtered', `looks for ${quoted(rule.query ?? '')}, which this ${noun} does not match.`];
  return rule.aggregate === 'failure_count'
    ? ['filtered', `counts failures, and this ${noun} has no "error_code", or one that is 0 or false.`]
    : ['no_data', `needs a number in ${quoted(rule.field ?? 'value')}, and this ${noun} has none.`];
}

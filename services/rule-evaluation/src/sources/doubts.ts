import { type AcceptedEvent, hasSubjects, listGroupFields, logValues, spansTenants } from '@tocsin/contracts';
import { counted, isFailure, listed, quoted, tagOf, unique } from '@tocsin/runtime';
import type { SeriesRule } from '../engine/plan';
import { listQueryFields } from '../query/compile';
import type { Signal } from '.';
import { findSubject, listEventFields } from './events';
import { listFields, readRecent, toEntry } from './fields';
import { coversIndex } from './logs';
import { readNumber } from './source';
import type { Readers } from './stored';

// Rules are often saved before their signals exist, or for a field that only a fault has. So these are no refusals.

export function isWatchedBy(rule: SeriesRule, signal: Signal): boolean {
  if (rule.kind === 'log') return 'index' in signal && coversIndex(rule.index, signal.index);
  return 'event_type' in signal && signal.event_type === rule.event_type;
}

function listEventLacks(rule: Extract<SeriesRule, { kind: 'event' }>, events: AcceptedEvent[]): string[] {
  const lacks = Object.keys(rule.filters)
    .filter((key) => events.every(({ metadata }) => tagOf(metadata, key) === undefined))
    .map((key) => `the metadata ${quoted(key)}`);
  if (hasSubjects(rule.scope) && events.every((event) => findSubject(event, rule.scope) === undefined))
    lacks.push(`a subject of the kind ${quoted(rule.scope)}`);
  if (rule.aggregate === 'failure_count' && !events.some(isFailure))
    lacks.push('an "error_code", which is what makes a failure');
  return lacks;
}

/** What keeps the rule from counting any of these signals, which are of its type or index. */
export function findDoubts(rule: SeriesRule, signals: readonly Signal[]): string[] {
  if (signals.length === 0) return [];
  const entries = signals.map((signal) => ('entry' in signal ? toEntry(signal) : listEventFields(signal)));
  const lacks = unique([...listQueryFields(rule.query ?? '*'), ...listGroupFields(rule)])
    .filter((name) => entries.every((entry) => logValues(entry, name).length === 0))
    .map((name) => `the field ${quoted(name)}`);
  const field = rule.field ?? 'value';
  if (!(rule.aggregate ?? 'count').endsWith('count') && !entries.some((entry) => readNumber(entry, field)))
    lacks.push(`a number in ${quoted(field)}`);
  if (rule.kind === 'event') lacks.push(...listEventLacks(rule, signals as AcceptedEvent[]));
  if (lacks.length === 0) return [];

  const latest = rule.kind === 'event' ? `${quoted(rule.event_type)} event` : 'log entry';
  const known = listFields(signals.slice(-100).map(toEntry)).map(({ name }) => quoted(name));
  const instead = known.length > 0 ? ` They have ${listed(known)}.` : '';
  const among = counted(signals.length, latest, latest.replace(/t$/, 'ts').replace(/y$/, 'ies'));
  return lacks.map((lack) => `Among the latest ${among}, none has ${lack}.${instead}`);
}

/** The latest signals of the rule's type or index, and the doubts that they raise. */
export async function sampleStored(
  readers: Readers,
  rule: SeriesRule,
): Promise<{ signals: Signal[]; doubts: string[] }> {
  const tenant = spansTenants(rule) ? undefined : rule.tenant_id;
  const others = new Set<string>();
  const signals = await readRecent(readers, rule.kind, tenant, (signal) => {
    others.add('index' in signal ? signal.index : signal.event_type);
    return isWatchedBy(rule, signal);
  });
  if (signals.length > 0 || others.size === 0) return { signals, doubts: findDoubts(rule, signals) };
  const names = listed([...others].map(quoted));
  const doubt =
    rule.kind === 'event'
      ? `No recent event has the type ${quoted(rule.event_type)}. They have ${names}.`
      : `No recent log entry went to ${quoted(rule.index)}. They went to ${names}.`;
  return { signals, doubts: [doubt] };
}

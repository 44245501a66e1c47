import {
  type AcceptedEvent,
  type EventRule,
  type Finding,
  hasSubjects,
  type Level,
  type Severity,
  type Tallies,
} from '@tocsin/contracts';
import { displayNumber, isoTime } from '@tocsin/runtime';
import type { Decimal } from 'decimal.js';
import { originOf } from '../rules/kind';
import { type Text, worded } from '../wording';
import { isCount } from './decide';
import type { Span } from './window';

export interface Outcome {
  rule: EventRule;
  subject: string;
  level: Level;
  observed: Decimal;
  span: Span;
  episode: number;
}

/** An average can have endless digits; every other aggregate keeps all of its own. */
const AVERAGE_DIGITS = 30;

export function observedText({ aggregate }: Pick<EventRule, 'aggregate'>, observed: Decimal): string {
  return (aggregate === 'avg' ? observed.toSignificantDigits(AVERAGE_DIGITS) : observed).toFixed();
}

/** The subject that a rule counts an event for, if the event names one. */
export function subjectIn(
  { subjects }: AcceptedEvent,
  { scope }: Pick<EventRule, 'scope'>,
): string | undefined {
  if (!hasSubjects(scope)) return '';
  return Object.hasOwn(subjects, scope) ? subjects[scope] : undefined;
}

export function subjectOf(rule: Pick<EventRule, 'scope' | 'tenant_id'>, subject: string): string | null {
  return rule.scope === 'tenant' ? rule.tenant_id : subject || null;
}

function messageOf({ rule, subject, level }: Outcome, observed: string, threshold: string): Text {
  const { event_type, aggregate, operator, scope } = rule;
  const key = isCount(rule) ? 'tocsin.event.count' : 'tocsin.event.value';
  const params = {
    ...(isCount(rule) ? { count: Number(observed) } : { value: displayNumber(observed) }),
    aggregate,
    event_type,
    period: rule.period ?? 'none',
    window: rule.window ?? '',
    has_subject: subject !== '',
    scope,
    subject,
    level,
    operator,
    threshold,
  };
  const filters = Object.entries(rule.filters).map((pair) => pair.join(' '));
  return filters.length === 0 ? { key, params } : { key: `${key}.filtered`, params: { ...params, filters } };
}

/** The warning level is a step below the rule's own severity. */
function severityOf({ severity }: EventRule, level: Level): Severity {
  if (level !== 'warning') return severity;
  return ['high', 'urgent', 'critical'].includes(severity) ? 'warning' : 'info';
}

export function findingOf(outcome: Outcome, tallies: Tallies, order: number, now: number): Finding {
  const { rule, subject, level, span, episode } = outcome;
  const { event_type, aggregate, operator, filters, window, period } = rule;
  const observed = observedText(rule, outcome.observed);
  const threshold = (level === 'warning' ? rule.warn_threshold : undefined) ?? rule.threshold;
  const title = subject ? `${rule.name}: ${rule.scope} ${subject}` : rule.name;

  return {
    ...originOf(rule),
    key: JSON.stringify([rule.id, rule.scope, subject]),
    order,
    episode,
    at: isoTime(now),
    level,
    alert_type: event_type,
    severity: severityOf(rule, level),
    ...worded(title, messageOf(outcome, observed, threshold)),
    scope: rule.scope,
    subject: subjectOf(rule, subject),
    observed,
    threshold,
    evidence: {
      event_type,
      aggregate,
      operator,
      filters,
      window,
      period,
      counted_from: isoTime(span.from),
      tallies,
    },
  };
}

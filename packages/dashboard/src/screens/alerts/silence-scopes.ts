import { type Alert, findLookalike, formatMatcher, type Match } from '@tocsin/contracts';

export type Scope = 'these' | 'subject' | 'source';

interface Selector {
  match: Match;
  matchers: string[];
}

/**
 * Selects the alerts that have these values. One that looks like a pattern or a list would be refused in a `match`,
 * so it is asked of the labels that carry it. If none does, there is no such selector.
 */
function select(fields: Record<string, string>, labels: Alert['labels']): Selector | undefined {
  const selector: Selector = { match: {}, matchers: [] };
  for (const [field, value] of Object.entries(fields)) {
    if (!findLookalike(value)) {
      selector.match = { ...selector.match, [field]: value };
      continue;
    }
    const carriers = Object.keys(labels).filter((label) => labels[label] === value);
    if (carriers.length === 0) return undefined;
    selector.matchers.push(...carriers.map((label) => formatMatcher({ label, operator: '=', value })));
  }
  return selector;
}

/** The ways to silence these alerts, narrowest first. A single one can stand for others like it. */
export function silenceScopes(alerts: readonly Alert[]): [Scope, Selector][] {
  const these: [Scope, Selector] = [
    'these',
    { match: { alert_id: alerts.map(({ id }) => id) }, matchers: [] },
  ];
  const [only] = alerts;
  if (!only || alerts.length > 1) return [these];
  const { rule_id, alert_type, service, subject, labels } = only;
  const source: Record<string, string> = rule_id ? { rule_id } : { alert_type, service };
  const wider: [Scope, Selector | undefined][] = [
    ['subject', subject ? select({ ...source, subject }, labels) : undefined],
    ['source', select(source, labels)],
  ];
  return [these, ...wider.filter((scope): scope is [Scope, Selector] => scope[1] !== undefined)];
}

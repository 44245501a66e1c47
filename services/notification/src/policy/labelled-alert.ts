import { type Alert, listConditions, type PriorityLevel, type Severity } from '@tocsin/contracts';
import type { RouteNode } from './route-tree';
import { compileMatcher, type Matchable, readMatchers, readValues } from './selector';

/** The least that an alert of each severity is given, by the default thresholds. */
const LEVELS: Record<Severity, PriorityLevel> = {
  info: 'info',
  low: 'info',
  warning: 'standard',
  medium: 'standard',
  high: 'important',
  urgent: 'critical',
  critical: 'critical',
};

/** An alert has its subject as a label, so this is `instance`, as for Prometheus, or else the only one that could be. */
function findSubject({ alertname, service, severity, ...others }: Alert['labels']): Matchable {
  const names = 'instance' in others ? ['instance'] : Object.keys(others);
  const [name] = names;
  if (name === undefined || names.length > 1) return {};
  return { entity_type: name, entity_id: others[name], subject: others[name] };
}

/** A `match` looks at an alert's fields, so those that follow from its labels are filled in. */
export function inferAlert(tenant_id: string, labels: Alert['labels'], severity: Severity): Matchable {
  return {
    tenant_id,
    labels,
    metadata: { labels },
    alert_type: labels.alertname,
    rule_name: labels.alertname,
    service: labels.service ?? labels.job,
    severity,
    priority_level: LEVELS[severity],
    ...findSubject(labels),
  };
}

/** The routes of a tree that might take the alert, if the fields that its labels do not give were known. */
export function listUnjudged(route: RouteNode, alert: Matchable): { route: RouteNode; fields: string[] }[] {
  const { match = {}, matchers = [] } = route.conditions;
  if (!readMatchers(matchers).every((matcher) => compileMatcher(matcher)(alert))) return [];
  const fields: string[] = [];
  for (const { field, values } of listConditions(match)) {
    const known = readValues(alert, field);
    if (known.length === 0 && !field.startsWith('metadata.labels.')) fields.push(field);
    else if (!known.some((value) => values.includes(value))) return [];
  }
  return fields.length > 0
    ? [{ route, fields }]
    : route.children.flatMap((child) => listUnjudged(child, alert));
}

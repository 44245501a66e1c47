import type { Alert } from '@tocsin/contracts';
import { say, truncate } from '@tocsin/runtime';

export type Label = [name: string, value: string];

/** These say where a problem is, so they come first and are the last to be cut. */
const PLACES = ['service', 'env', 'environment', 'region', 'cluster', 'namespace'];
const MAX_LABEL_LENGTH = 120;
const MAX_TEXT_LENGTH = 900;

/** Nothing for a rule that watches the whole tenant, or every index of logs. */
export function findSubject({ scope, subject, entity_id }: Alert): string | null {
  return scope === 'tenant' || subject === '*' ? null : (subject ?? entity_id);
}

/** Whether the message says it already, in its title, a field or a link, or by coming from Tocsin. */
function isRepeated([name, value]: Label, alert: Alert): boolean {
  if (name === 'severity') return true;
  if (name === 'service' && value === 'tocsin') return true;
  if (name === 'alertname') return alert.title.includes(value);
  if (name === 'runbook_url') return value === alert.runbook_url;
  if (name === 'tenant' || name === 'tenant_id') return value === alert.tenant_id;
  return (name === alert.scope || name === alert.entity_type) && value === (alert.subject ?? alert.entity_id);
}

/** The labels that tell a reader something new. Prometheus and Grafana keep names with two underscores for themselves. */
export function selectLabels(alert: Alert): Label[] {
  const rank = ([name]: Label): number => (PLACES.includes(name) ? PLACES.indexOf(name) : PLACES.length);
  return Object.entries(alert.labels)
    .filter((label) => label[1] !== '' && !label[0].startsWith('__') && !isRepeated(label, alert))
    .sort((a, b) => rank(a) - rank(b) || (a[0] < b[0] ? -1 : 1));
}

/** As many as every channel with fields can show, and a count of the rest. */
export function formatLabels(labels: Label[], language: string): string {
  let length = 0;
  const kept = labels
    .map(([name, value]) => truncate(`${name}=${value}`, MAX_LABEL_LENGTH))
    .filter((text) => (length += text.length + ', '.length) <= MAX_TEXT_LENGTH);
  const count = labels.length - kept.length;
  return (count > 0 ? [...kept, say(language, 'tocsin.card.more', { count })] : kept).join(', ');
}

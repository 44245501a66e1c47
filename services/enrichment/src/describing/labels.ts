import { type Alert, isJsonObject } from '@tocsin/contracts';
import type { MetadataReader } from './metadata';

type Labels = Alert['labels'];
type Described = Pick<
  Alert,
  'kind' | 'alert_type' | 'rule_name' | 'service' | 'severity' | 'entity_type' | 'subject' | 'metadata'
>;

/** The `service` of a rule's or a balance's alert, and of a ready-made one that names none. */
export const [OWN_SERVICE, UNNAMED_SERVICE] = ['tocsin', 'external'];

/** As in Prometheus, a label with an empty value is not there. */
export function keepLabels(fields: unknown): Labels {
  return Object.fromEntries(
    Object.entries<unknown>(isJsonObject(fields) ? fields : {}).filter(
      (entry): entry is [string, string] => typeof entry[1] === 'string' && entry[1] !== '',
    ),
  );
}

/** The labels that Tocsin gives an alert, with those of its rule or sender laid over them. */
export function makeLabels(alert: Described, given?: Labels | null): Labels {
  const { service, entity_type, subject, metadata } = alert;
  const hasGroups = alert.kind === 'event' || (alert.kind === 'log' && entity_type !== 'index');
  const group = hasGroups && isJsonObject(metadata.group) ? (metadata.group as Labels) : {};
  const about = Object.keys(group).length > 0 ? group : { [entity_type ?? 'entity']: subject };
  const isNamed = service !== OWN_SERVICE && service !== UNNAMED_SERVICE;
  return keepLabels({
    alertname: alert.rule_name ?? alert.alert_type,
    ...about,
    service: (!isNamed && about.service) || service,
    severity: alert.severity,
    ...given,
  });
}

/** The labels of a stored alert whose body has none. One from Prometheus has its own in its metadata. */
export function deriveLabels(alert: Described): Labels {
  const { labels, annotations } = alert.metadata;
  return isJsonObject(labels) && isJsonObject(annotations) ? keepLabels(labels) : makeLabels(alert);
}

/** Messages show it as a link, so it must lead to a web page. */
export function readRunbookUrl(url: unknown, reader?: MetadataReader): string | null {
  if (typeof url !== 'string' || url === '') return null;
  if (/^https?:\/\/\S+$/i.test(url) && url.length <= 2000 && URL.canParse(url)) return url;
  reader?.note('runbook_url', 'must be an http or https URL of at most 2,000 characters');
  return null;
}

export function readAnnotatedRunbook(
  { annotations }: Alert['metadata'],
  reader?: MetadataReader,
): string | null {
  return isJsonObject(annotations) ? readRunbookUrl(annotations.runbook_url, reader) : null;
}

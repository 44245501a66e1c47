import {
  type Action,
  type AlertmanagerAlert,
  type AlertSignal,
  check,
  type Checked,
  failed,
  LIMITS,
  metadata,
  type PrometheusAlert,
  SEVERITY_WORD_LENGTH,
  sizeOf,
} from '@tocsin/contracts';
import { digestOf, truncate } from '@tocsin/runtime';

const MAX_ANNOTATION_LENGTH = 20_000;
const MAX_URL_LENGTH = 2000;

/** In order of name, and without the empty ones, which to Prometheus are not there. */
function textsOf(fields: PrometheusAlert['labels'], maxLength = Infinity): Record<string, string> {
  return Object.fromEntries(
    Object.entries(fields)
      .filter(([, value]) => value !== null && value !== '')
      .map(([name, value]) => [name, truncate(String(value), maxLength)] as const)
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  );
}

/** Half a link leads nowhere, so one that is too long stays in the metadata only. */
function linkTo(label: string, url: string | null | undefined): Action[] {
  return url && url.length <= MAX_URL_LENGTH ? [{ label, url }] : [];
}

/** A Prometheus alert in Tocsin's words. Its sender cannot shorten what is too long, so that is cut. */
export function describeLabelled(
  alert: PrometheusAlert & Partial<AlertmanagerAlert>,
): Checked<AlertSignal & { fingerprint: string }> {
  const labels = textsOf(alert.labels);
  const annotations = textsOf(alert.annotations ?? {}, MAX_ANNOTATION_LENGTH);
  if (Object.keys(labels).length === 0) return failed({ field: 'labels', cause: 'must not be empty' });

  const generator_url = truncate(alert.generatorURL ?? '', MAX_ANNOTATION_LENGTH) || undefined;
  const kept = check(metadata, { labels, annotations, generator_url, values: alert.values ?? undefined });
  if (!kept.ok)
    return failed({
      field: 'labels',
      cause: `must be at most ${sizeOf(LIMITS.metadataSize)}, with the annotations`,
    });

  const { alertname = 'unnamed', instance } = labels;
  const title =
    annotations.summary ?? annotations.title ?? (instance ? `${alertname}: ${instance}` : alertname);
  return {
    ok: true,
    value: {
      fingerprint: digestOf(JSON.stringify(labels)),
      tenant_id: alert.tenant_id,
      type: truncate(alertname, 200),
      service: truncate(labels.service ?? labels.job ?? 'prometheus', 200),
      severity: labels.severity && truncate(labels.severity, SEVERITY_WORD_LENGTH),
      title: truncate(title, LIMITS.titleLength),
      message: annotations.description ?? annotations.message,
      ...(instance && { entity_type: 'instance', entity_id: truncate(instance, 256) }),
      metadata: kept.value,
      actions: [
        ...linkTo('Runbook', annotations.runbook_url),
        ...linkTo('Source', generator_url),
        ...linkTo('Dashboard', alert.dashboardURL),
        ...linkTo('Panel', alert.panelURL),
      ],
    },
  };
}

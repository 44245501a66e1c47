import type { Alert } from '@tocsin/contracts';
import { displayNumber, localTimeOf, say } from '@tocsin/runtime';
import { findSubject, formatLabels, type Label, selectLabels } from './labels';
import type { Batch, Notice } from './message';
import type { Field } from './wording';

const NAMES = [
  ...(['priority', 'tenant', 'subject', 'day', 'observed', 'since', 'late'] as const),
  ...(['by', 'reason', 'snoozed', 'labels', 'listed_labels'] as const),
];
type Name = (typeof NAMES)[number];

const ESSENTIAL: Name[] = ['subject', 'since', 'late', 'reason', 'labels', 'listed_labels'];

function toFields(language: string, values: Partial<Record<Name, string | null>>): Field[] {
  return NAMES.flatMap((name) => {
    const value = values[name];
    if (!value) return [];
    return { name: say(language, `tocsin.card.field.${name}`), value, isEssential: ESSENTIAL.includes(name) };
  });
}

/** The zone goes by its name, since abbreviations such as CST stand for several. */
export function formatTime(time: string, { time_zone }: Alert): string {
  return `${localTimeOf(Date.parse(time), time_zone)} ${time_zone}`;
}

function formatPriority({ language, priority_level: level, priority_score }: Alert): string {
  return `${say(language, 'tocsin.card.level', { level })} (${priority_score})`;
}

function describeResponse({ type, data: alert }: Notice): Partial<Record<Name, string | null>> {
  if (type === 'alert.resolved')
    return alert.resolved_by
      ? { by: alert.resolved_by }
      : { reason: alert.outcome && alert.resolution_notes };
  if (type !== 'alert.acknowledged') return {};
  return {
    by: alert.acknowledged_by,
    snoozed: alert.snoozed_until && formatTime(alert.snoozed_until, alert),
  };
}

export function listNoticeFields(notice: Notice): Field[] {
  const alert = notice.data;
  const { language, observed, threshold } = alert;
  return toFields(language, {
    priority: formatPriority(alert),
    tenant: alert.tenant_id,
    subject: findSubject(alert),
    day: alert.metric_date,
    observed:
      observed &&
      say(language, 'tocsin.card.observed', {
        observed: displayNumber(observed),
        threshold: threshold ?? '-',
      }),
    [alert.late ? 'late' : 'since']: formatTime(alert.first_detected_at, alert),
    ...describeResponse(notice),
    labels: formatLabels(selectLabels(alert), language),
  });
}

/** `labels` are those that the listed alerts share. The others are only counted, so theirs are unknown. */
export function listBatchFields({ shown, count }: Batch, labels: Label[]): Field[] {
  const [{ data: foremost }] = shown;
  const [since = foremost.first_detected_at] = shown.map(({ data }) => data.first_detected_at).sort();
  const responses = new Set(shown.map((notice) => JSON.stringify(describeResponse(notice))));
  return toFields(foremost.language, {
    priority: formatPriority(foremost),
    tenant: foremost.tenant_id,
    since: formatTime(since, foremost),
    ...(responses.size === 1 && describeResponse(shown[0])),
    [count > shown.length ? 'listed_labels' : 'labels']: formatLabels(labels, foremost.language),
  });
}

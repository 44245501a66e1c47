import type { Alert, Template } from '@tocsin/contracts';
import { displayNumber, say } from '@tocsin/runtime';
import { digestWording } from '../digests/wording';
import { type Batch, changeOf, type LinksOf, type Message, type Notice } from './message';
import { fillIn } from './template';
import type { Wording } from './wording';

const subjectOf = (alert: Alert): string | null => (alert.scope === 'tenant' ? null : alert.subject);
const isPrevented = ({ data }: Notice): boolean => data.type_class === 'prevented_issue';

/** Put on after the template, so that no template can make a resolve read as a new alert. */
function prefixed(title: string, notice: Notice): string {
  const { occasion, data: alert } = notice;
  return occasion && occasion !== 'digest'
    ? say(alert.language, `tocsin.card.title.${occasion}`, { title, status: alert.status })
    : say(alert.language, 'tocsin.card.title', { title, change: changeOf(notice) });
}

function toneOf({ occasion, data: alert }: Notice): Wording['tone'] {
  // A flapping alert is not well, whichever state it was caught in.
  return alert.status === 'active' || occasion === 'flapping' ? alert.priority_level : alert.status;
}

function fieldsOf({ type, data: alert }: Notice): Wording['fields'] {
  const { language } = alert;
  const level = say(language, 'tocsin.card.level', { level: alert.priority_level });
  const observed =
    alert.observed &&
    say(language, 'tocsin.card.observed', {
      observed: displayNumber(alert.observed),
      threshold: alert.threshold ?? '-',
    });
  const actors: Partial<Record<Notice['type'], string | null>> = {
    'alert.acknowledged': alert.acknowledged_by,
    'alert.resolved': alert.resolved_by,
  };
  const fields = [
    ['priority', `${level} (${alert.priority_score})`],
    ['tenant', alert.tenant_id],
    ['subject', subjectOf(alert)],
    ['day', alert.metric_date],
    ['observed', observed],
    ['since', `${alert.first_detected_at.slice(0, 19).replace('T', ' ')} UTC`],
    ['by', actors[type]],
  ] as const;
  return fields.flatMap(([name, value]) =>
    value ? [{ name: say(language, `tocsin.card.field.${name}`), value }] : [],
  );
}

function noticeWording(notice: Notice, template: Template | null, linksOf: LinksOf): Wording {
  const { occasion, data: alert } = notice;
  const { language } = alert;
  const urls = linksOf(alert.id);
  const open = { label: say(language, 'tocsin.card.link.open'), url: urls.alert };
  const acknowledge = { label: say(language, 'tocsin.card.link.acknowledge'), url: urls.acknowledge };
  const paragraphs = [
    occasion === 'flapping' && say(language, 'tocsin.card.flapping'),
    fillIn(template?.body, notice, linksOf) ?? alert.message,
  ];
  return {
    language,
    tone: toneOf(notice),
    title: prefixed(fillIn(template?.title, notice, linksOf) || alert.title, notice),
    body: paragraphs.filter(Boolean).join('\n\n'),
    fields: fieldsOf(notice),
    lines: [],
    more: '',
    links: alert.status === 'active' && occasion !== 'test' ? [open, acknowledge] : [open],
  };
}

/** The alerts of one rule often share a title, and a line has no fields to tell them apart. */
function titleWithSubject(alert: Alert): string {
  const subject = subjectOf(alert);
  return subject && !alert.title.includes(subject) ? `${alert.title} (${subject})` : alert.title;
}

/** The batch's title says what has happened, so a line has a prefix only where there is more to say. */
function lineOf(notice: Notice, template: Template | null, linksOf: LinksOf): string {
  const { occasion, data: alert } = notice;
  const title = fillIn(template?.title, notice, linksOf) || titleWithSubject(alert);
  if (occasion && occasion !== 'digest') return prefixed(title, notice);
  return isPrevented(notice) ? say(alert.language, 'tocsin.card.title.prevented', { title }) : title;
}

function batchWording(batch: Batch, template: Template | null, linksOf: LinksOf): Wording {
  const { cause, labels, count, shown } = batch;
  const [foremost] = shown;
  const { language, tenant_id } = foremost.data;
  const happened = say(language, 'tocsin.card.batch', { count, change: changeOf(foremost) });
  const group = Object.entries(labels)
    .map(([name, value]) => `${name}: ${value ?? say(language, 'tocsin.card.missing')}`)
    .join(', ');
  const listed =
    cause === 'digest' ? shown.toSorted((a, b) => Number(isPrevented(b)) - Number(isPrevented(a))) : shown;
  const lines = listed.map((notice) => ({
    text: lineOf(notice, template, linksOf),
    url: linksOf(notice.data.id).alert,
  }));
  return {
    language,
    tone: toneOf(foremost),
    title: group ? `${happened} · ${group}` : happened,
    body: '',
    fields: [{ name: say(language, 'tocsin.card.field.tenant'), value: tenant_id }],
    lines,
    more: count > lines.length ? say(language, 'tocsin.card.more', { count: count - lines.length }) : '',
    links: lines.slice(0, 1).map(({ url }) => ({ label: say(language, 'tocsin.card.link.open_first'), url })),
  };
}

/** The one place where a message becomes words, for every channel that people read. */
export function compose(message: Message, template: Template | null, linksOf: LinksOf): Wording {
  switch (message.kind) {
    case 'notice':
      return noticeWording(message.notice, template, linksOf);
    case 'batch':
      return batchWording(message.batch, template, linksOf);
    case 'digest':
      return digestWording(message.notice, linksOf);
    case 'balance':
      throw new Error('a change of balance is sent to programs only, and has no wording');
  }
}

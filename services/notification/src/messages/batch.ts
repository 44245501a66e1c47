import type { Alert, Template } from '@tocsin/contracts';
import { say, truncate } from '@tocsin/runtime';
import { formatTime, listBatchFields } from './fields';
import { findSubject, formatLabels, type Label, selectLabels } from './labels';
import { type Batch, nameChange, type LinksOf, type Notice } from './message';
import { addPrefix, chooseTone, listLinks, nameIncident } from './notice';
import { findRunbook } from './runbook';
import { fillIn } from './template';
import type { Link, Wording } from './wording';

/** So that the count after it is not cut off where titles are short. */
const MAX_INCIDENT_TITLE_LENGTH = 70;

const isPrevented = ({ data }: Notice): boolean => data.type_class === 'prevented_issue';
const hasOccasion = ({ occasion }: Notice): boolean => occasion !== undefined && occasion !== 'digest';

/** A reminder or an escalation step is about the whole incident, and not about what has just changed. */
function sharesOccasion({ incident, shown }: Batch): boolean {
  return !!incident && hasOccasion(shown[0]) && shown.every(({ occasion }) => occasion === shown[0].occasion);
}

function describeGroup({ incident, shown }: Batch, alreadySaid: string): string {
  return Object.entries(incident?.labels ?? {})
    .map(([name, value]) => [name.replace(/^labels\./, ''), value] as const)
    .filter(([name, value]) => !(value && alreadySaid.includes(name) && alreadySaid.includes(value)))
    .map(([name, value]) => `${name}: ${value ?? say(shown[0].data.language, 'tocsin.card.missing')}`)
    .join(', ');
}

function countChanges({ count, shown: [foremost] }: Batch): string {
  return say(foremost.data.language, 'tocsin.card.batch', { count, change: nameChange(foremost) });
}

const joinParts = (...parts: string[]): string => parts.filter(Boolean).join(' · ');

function composeTitle(batch: Batch): string {
  const { incident, count, shown } = batch;
  if (!incident) return countChanges(batch);
  const title = truncate(incident.title, MAX_INCIDENT_TITLE_LENGTH);
  const name = nameIncident(shown[0], incident, title);
  const group = describeGroup(batch, title);
  if (!sharesOccasion(batch)) return joinParts(name, countChanges(batch), group);
  return addPrefix(
    joinParts(name, say(shown[0].data.language, 'tocsin.card.count', { count }), group),
    shown[0],
  );
}

function findSharedSubject({ shown }: Batch): string | null {
  const [first = null, ...others] = shown.map(({ data }) => findSubject(data));
  return others.length > 0 && others.every((subject) => subject === first) ? first : null;
}

const isShared = ([name, value]: Label, { shown }: Batch): boolean =>
  shown.every(({ data }) => data.labels[name] === value);

/** Alerts often share a title, and a line has no fields to tell them apart. The incident's title is not repeated. */
function distinguish(alert: Alert, batch: Batch): string {
  const { title, language } = alert;
  const subject = !findSharedSubject(batch) && findSubject(alert);
  const own = selectLabels(alert).filter((label) => !isShared(label, batch) && !title.includes(label[1]));
  const marks = [subject && !title.includes(subject) && subject, formatLabels(own, language)]
    .filter(Boolean)
    .join(', ');
  if (!marks) return title;
  return batch.shown.every(({ data }) => data.title === batch.incident?.title)
    ? marks
    : `${title} (${marks})`;
}

/** Only one that the listed alerts agree on. */
function findSharedRunbook({ shown }: Batch): Link | undefined {
  const open = shown.filter(({ data }) => data.status !== 'resolved');
  const [first, ...others] = open.flatMap(({ data }) => findRunbook(data) ?? []);
  return others.every(({ url }) => url === first?.url) ? first : undefined;
}

export function composeBatch(batch: Batch, template: Template | null, linksOf: LinksOf): Wording {
  const { cause, incident, count, shown } = batch;
  const foremost = { ...shown[0], incident };
  const { language } = foremost.data;
  const isGrouped = ([name, value]: Label): boolean =>
    (incident?.labels[name] ?? incident?.labels[`labels.${name}`]) === value;

  /** The title says what has happened, so a line has a prefix only where there is more to say. */
  function composeLine(notice: Notice): Wording['lines'][number] {
    const { data: alert } = notice;
    const named = fillIn(template?.title, notice, linksOf) || distinguish(alert, batch);
    const title = alert.late
      ? say(language, 'tocsin.card.title.late', {
          title: named,
          time: formatTime(alert.first_detected_at, alert),
        })
      : named;
    const urls = linksOf(alert.id);
    // Each of these would have been a message of its own, with a link to acknowledge.
    const url = cause === 'backlog' && alert.status === 'active' ? urls.acknowledge : urls.alert;
    if (hasOccasion(notice) && !sharesOccasion(batch)) return { text: addPrefix(title, notice), url };
    return {
      text: isPrevented(notice) ? say(language, 'tocsin.card.title.prevented', { title }) : title,
      url,
    };
  }

  const listed =
    cause === 'digest' ? shown.toSorted((a, b) => Number(isPrevented(b)) - Number(isPrevented(a))) : shown;
  const lines = listed.map(composeLine);
  const subject = findSharedSubject(batch);
  const labels = selectLabels(foremost.data).filter((label) => isShared(label, batch) && !isGrouped(label));
  if (subject) labels.push([foremost.data.scope ?? foremost.data.entity_type ?? 'subject', subject]);
  return {
    language,
    tone: chooseTone(foremost),
    title: composeTitle(batch),
    body: '',
    fields: listBatchFields(batch, labels),
    lines,
    more: count > lines.length ? say(language, 'tocsin.card.more', { count: count - lines.length }) : '',
    count,
    links: incident
      ? listLinks(foremost, linksOf)
      : lines.slice(0, 1).map(({ url }) => ({ label: say(language, 'tocsin.card.link.open_first'), url })),
    runbook: findSharedRunbook(batch),
  };
}

import type { Template } from '@tocsin/contracts';
import { say } from '@tocsin/runtime';
import { listNoticeFields } from './fields';
import { nameChange, chooseLinks, type IncidentSummary, type LinksOf, type Notice } from './message';
import { findRunbook } from './runbook';
import { fillIn } from './template';
import type { Link, Wording } from './wording';

/** Put on after the template, so that no template can make a resolve read as a new alert. */
export function addPrefix(title: string, notice: Notice): string {
  const { occasion, data: alert } = notice;
  return occasion && occasion !== 'digest'
    ? say(alert.language, `tocsin.card.title.${occasion}`, { title, status: alert.status })
    : say(alert.language, 'tocsin.card.title', { title, change: nameChange(notice) });
}

/** A new alert keeps its colour in an acknowledged incident, and an incident is not green while any alert is open. */
export function chooseTone({ occasion, incident, data: alert }: Notice): Wording['tone'] {
  const { status } = alert.status === 'active' ? alert : (incident ?? alert);
  // A flapping alert is not well, whichever state it was caught in.
  return status === 'active' || occasion === 'flapping' ? alert.priority_level : status;
}

/** What has happened to some of an incident's alerts has not always happened to the incident. */
function describeState({ type }: Notice, { status }: IncidentSummary): string {
  if (type === 'alert.resolved' && status !== 'resolved') return 'open';
  return type === 'alert.acknowledged' && status === 'active' ? 'unanswered' : status;
}

/** Such as "Incident #12 is resolved: Disk full". The title may be left out. */
export function nameIncident(notice: Notice, incident: IncidentSummary, title: string): string {
  const { language } = notice.data;
  const state = describeState(notice, incident);
  const name = say(language, 'tocsin.card.incident', { number: String(incident.number), state });
  return title ? say(language, 'tocsin.card.named', { name, title }) : name;
}

export function listLinks(notice: Notice, linksOf: LinksOf): Link[] {
  const { occasion, incident, data: alert } = notice;
  const urls = chooseLinks(notice, linksOf);
  const label = (action: 'open' | 'acknowledge'): string =>
    say(alert.language, `tocsin.card.link.${action}${incident ? '_incident' : ''}`);
  const open = { label: label('open'), url: urls.alert };
  const needsAnswer = (incident ?? alert).status === 'active' && occasion !== 'test';
  return needsAnswer ? [open, { label: label('acknowledge'), url: urls.acknowledge }] : [open];
}

export function composeNotice(notice: Notice, template: Template | null, linksOf: LinksOf): Wording {
  const { occasion, incident, data: alert } = notice;
  const { language } = alert;
  const paragraphs = [
    incident && nameIncident(notice, incident, incident.title === alert.title ? '' : incident.title),
    occasion === 'flapping' && say(language, 'tocsin.card.flapping'),
    fillIn(template?.body, notice, linksOf) ?? alert.message,
  ];
  return {
    language,
    tone: chooseTone(notice),
    title: addPrefix(fillIn(template?.title, notice, linksOf) || alert.title, notice),
    body: paragraphs.filter(Boolean).join('\n\n'),
    fields: listNoticeFields(notice),
    lines: [],
    more: '',
    links: listLinks(notice, linksOf),
    runbook: alert.status === 'resolved' ? undefined : findRunbook(alert),
  };
}

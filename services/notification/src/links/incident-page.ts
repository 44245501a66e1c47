import type { Alert, IncidentDetails, LinkPage } from '@tocsin/contracts';
import { html, say } from '@tocsin/runtime';
import { formatLabels } from '../messages/labels';
import { renderActions, renderLabels } from './alert-page';
import { renderPage } from './page';
import {
  formatTime,
  type Part,
  renderFacts,
  renderParagraph,
  renderResponse,
  renderSection,
  type View,
} from './parts';

const MAX_LISTED = 20;

export interface IncidentView extends View {
  /** The first that it lists, whole: the incident itself has no message and no runbook. */
  first: Alert | undefined;
  linkTo: (alertId: string) => string;
}

function renderAlerts({ alerts, alert_count }: IncidentDetails, { language, linkTo }: IncidentView): Part[] {
  const listed = alerts.slice(0, MAX_LISTED).map(({ id, title, status, subject, labels, muted }) => {
    const own = Object.entries(labels).filter(
      ([name, value]) =>
        value !== subject && !title.includes(value) && alerts.some((other) => other.labels[name] !== value),
    );
    const notes = [
      say(language, 'tocsin.link.status', { status }),
      subject && !title.includes(subject) && subject,
      formatLabels(own, language),
      muted &&
        status !== 'resolved' &&
        say(language, 'tocsin.link.muted', { by: muted.by, name: muted.name }),
    ];
    return html`<a href="${linkTo(id)}" dir="auto"
      >${title}<small>${notes.filter(Boolean).join(' · ')}</small></a
    >`;
  });
  const count = alert_count - listed.length;
  return [...listed, count > 0 && renderParagraph(say(language, 'tocsin.card.more', { count }))];
}

function renderDetails({ labels, created_at, assigned_to, tenant_id }: IncidentDetails, view: View): Part {
  const { language } = view;
  return renderFacts([
    ...Object.entries(labels).map(([name, value]): [string, string | null] => [
      name.replace(/^labels\./, ''),
      value,
    ]),
    [say(language, 'tocsin.card.field.since'), formatTime(created_at, view)],
    [say(language, 'tocsin.link.field.assignee'), assigned_to],
    [say(language, 'tocsin.card.field.tenant'), tenant_id],
  ]);
}

export function renderIncidentPage(incident: IncidentDetails, view: IncidentView): LinkPage {
  const { number, title, status, priority_level, alert_count: count, open_count: open } = incident;
  const { language, first } = view;
  const level = say(language, 'tocsin.card.level', { level: priority_level });
  const aboutFirst = first
    ? [renderParagraph(first.message), ...renderActions(first), renderLabels(first)]
    : [];
  const content = html`<main class="${status === 'active' ? priority_level : status}">
    <p class="state">
      ${say(language, 'tocsin.link.incident.state', { number: String(number), status, level })}
    </p>
    <h1 dir="auto">${title}</h1>
    ${renderDetails(incident, view)}
    ${renderResponse(incident, say(language, 'tocsin.card.link.acknowledge_incident'), view)}
    ${renderSection(say(language, 'tocsin.link.incident.first'), aboutFirst)}
    ${renderSection(say(language, 'tocsin.link.incident.alerts', { count, open }), renderAlerts(incident, view))}
  </main>`;
  return renderPage(200, language, title, content);
}

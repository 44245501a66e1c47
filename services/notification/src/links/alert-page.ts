import { type Alert, isByModel, type LinkPage, type SmartAction, type TextKey } from '@tocsin/contracts';
import { displayNumber, html, say } from '@tocsin/runtime';
import { findRunbook } from '../messages/runbook';
import { renderPage } from './page';
import {
  formatTime,
  type Part,
  renderFacts,
  renderNote,
  renderParagraph,
  renderResponse,
  renderSection,
  type View,
} from './parts';

type Action = Pick<SmartAction, 'label' | 'url'> & Partial<SmartAction>;

const SAFE_SCHEMES = ['https:', 'http:', 'tel:', 'mailto:'];

function renderMute({ muted, status }: Alert, view: View): Part {
  if (!muted || status === 'resolved') return false;
  const { by, name, until } = muted;
  return renderNote(say(view.language, 'tocsin.link.muted', { by, name }), [
    until && say(view.language, 'tocsin.link.until', { time: formatTime(until, view) }),
  ]);
}

function renderSummary({ summary, orchestrator_context, smart_actions }: Alert): Part[] {
  // A summary from the template repeats the title, the message and the actions, which the page has already.
  const story = isByModel(summary) ? summary.summary_text : orchestrator_context.action_summary;
  const advice = summary.suggested_actions.filter(
    (text) => !smart_actions.some(({ label }) => label === text),
  );
  const items = advice.map((text) => html`<li>${text}</li>`);
  return [
    renderParagraph(story),
    renderParagraph(summary.impact_summary),
    items.length > 0 &&
      html`<ul>
        ${items}
      </ul>`,
  ];
}

function renderAction({ label, url, consequence }: Action): Part {
  if (!url) return renderParagraph(label);
  const target = URL.canParse(url) && new URL(url);
  if (!target || !SAFE_SCHEMES.includes(target.protocol)) return false;
  // The label is the sender's, so the reader is also shown where it leads.
  const notes = [consequence?.summary, target.host || target.pathname];
  const smallPrint = notes.map((note) => note && html`<small>${note}</small>`);
  return html`<a href="${target.href}">${label}${smallPrint}</a>`;
}

/** The runbook comes first, and once, though it may be one of the actions as well. */
export function renderActions(alert: Alert): Part[] {
  const runbook = findRunbook(alert);
  if (!runbook) return alert.smart_actions.map(renderAction);
  return [runbook, ...alert.smart_actions.filter(({ url }) => url !== alert.runbook_url)].map(renderAction);
}

export function renderLabels({ labels }: Alert): Part {
  return renderFacts(Object.entries(labels).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function renderDetails(alert: Alert, view: View): Part {
  const { language, threshold, occurrence_count } = alert;
  const observed = alert.observed && displayNumber(alert.observed);
  const hasRepeated = occurrence_count > 1;
  const facts: [TextKey, string | number | null | false][] = [
    ['tocsin.card.field.subject', alert.subject ?? alert.entity_id],
    [
      'tocsin.card.field.observed',
      observed && threshold ? say(language, 'tocsin.card.observed', { observed, threshold }) : observed,
    ],
    ['tocsin.link.field.source', alert.rule_name ?? alert.service],
    ['tocsin.card.field.since', formatTime(alert.first_detected_at, view)],
    ['tocsin.link.field.last_seen', hasRepeated && formatTime(alert.last_detected_at, view)],
    ['tocsin.link.field.occurrences', hasRepeated && occurrence_count],
    ['tocsin.link.field.assignee', alert.assigned_to ?? null],
    ['tocsin.card.field.tenant', alert.tenant_id],
  ];
  return renderFacts(facts.map(([name, value]) => [say(language, name), value]));
}

export function renderAlertPage(alert: Alert, view: View): LinkPage {
  const { language, title, status, priority_level, priority_score: score } = alert;
  const level = say(language, 'tocsin.card.level', { level: priority_level });
  const content = html`<main class="${status === 'active' ? priority_level : status}">
    <p class="state">${say(language, 'tocsin.link.state', { status, level, score })}</p>
    <h1 dir="auto">${title}</h1>
    ${renderParagraph(alert.message)} ${renderResponse(alert, say(language, 'tocsin.link.acknowledge'), view)}
    ${renderMute(alert, view)} ${renderSection(say(language, 'tocsin.link.summary'), renderSummary(alert))}
    ${renderSection(say(language, 'tocsin.link.actions'), renderActions(alert))}
    ${renderSection(say(language, 'tocsin.link.details'), [renderDetails(alert, view)])}
    ${renderSection(say(language, 'tocsin.card.field.labels'), [renderLabels(alert)])}
  </main>`;
  return renderPage(200, language, title, content);
}

import type { Incident } from '@tocsin/contracts';
import { type Html, html, ownLanguageOf, say } from '@tocsin/runtime';
import { MAX_NAME_LENGTH } from './acknowledger';

export interface View {
  language: string;
  timeZone: string;
  mayAcknowledge: boolean;
}

/** False where there is nothing to show. */
export type Part = Html | false;

export function formatTime(time: string, { language, timeZone }: View): string {
  return new Date(time).toLocaleString(ownLanguageOf(language), {
    ...{ year: 'numeric', month: 'short', day: 'numeric' },
    ...{ hour: 'numeric', minute: '2-digit', timeZone, timeZoneName: 'short' },
  });
}

export function renderParagraph(text = ''): Part {
  return text !== '' && html`<p class="text" dir="auto">${text}</p>`;
}

export function renderSection(heading: string, parts: Part[]): Part {
  return (
    parts.some(Boolean) &&
    html`<section>
      <h2>${heading}</h2>
      ${parts}
    </section>`
  );
}

/** A row without a value is left out. */
export function renderFacts(facts: [name: string, value: string | number | null | false][]): Part {
  const rows = facts
    .filter(([, value]) => value)
    .map(
      ([name, value]) =>
        html`<dt>${name}</dt>
          <dd>${value}</dd>`,
    );
  return rows.length > 0 && html`<dl>${rows}</dl>`;
}

export function renderNote(text: string, smallPrint: (string | null)[]): Html {
  return html`<p class="response">
    ${text} ${smallPrint.map((line) => line && html`<small>${line}</small>`)}
  </p>`;
}

type Answerable = Pick<
  Incident,
  'status' | 'acknowledged_by' | 'acknowledged_at' | 'snoozed_until' | 'resolved_by' | 'resolved_at'
>;

/** The button while nobody has responded, and after that who has, and when. */
export function renderResponse(subject: Answerable, button: string, view: View): Part {
  const { status, snoozed_until } = subject;
  const { language } = view;
  if (status === 'active') {
    // With no action, it posts to the page's own address.
    return (
      view.mayAcknowledge &&
      html`<form method="post">
        <label for="name">${say(language, 'tocsin.link.name')}</label>
        <input id="name" name="name" autocomplete="name" maxlength="${MAX_NAME_LENGTH}" />
        <button>${button}</button>
      </form>`
    );
  }
  const [by, at, until] =
    status === 'resolved'
      ? [subject.resolved_by, subject.resolved_at, null]
      : [subject.acknowledged_by, subject.acknowledged_at, snoozed_until];
  const anonymous = status === 'resolved' ? 'tocsin.link.ended' : 'tocsin.link.status';
  return renderNote(
    by ? say(language, 'tocsin.link.response', { status, by }) : say(language, anonymous, { status }),
    [
      at && formatTime(at, view),
      until && say(language, 'tocsin.link.snoozed', { time: formatTime(until, view) }),
    ],
  );
}

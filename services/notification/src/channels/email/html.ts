import { chunks, type Html, html } from '@tocsin/runtime';
import type { Item, Letter, List } from './letter';
import { COLOURS, DARK_MODE, STYLES } from './styles';

/** More would not fit on a phone. */
const FIGURES_PER_ROW = 2;

function table(style: string, rows: (Html | Html[])[]): Html | false {
  if (rows.length === 0) return false;
  return html`<table role="presentation" width="100%" cellpadding="0" cellspacing="0" style="${style}">
    ${rows.map(
      (cells) =>
        html`<tr>
          ${cells}
        </tr>`,
    )}
  </table>`;
}

function muted(text: string | undefined): Html | false {
  return !!text && html`<div class="muted" style="${STYLES.muted}">${text}</div>`;
}

/** Outlook ignores `white-space`. */
function withBreaks(text: string): Html[] {
  return text.split(/\r?\n/).map((line, at) => (at === 0 ? html`${line}` : html`<br />${line}`));
}

function figuresHtml(figures: Letter['figures']): Html | false {
  const cells = figures.map(
    ({ name, value }) =>
      html`<td style="${STYLES.figure}">
        <div style="${STYLES.number}">${value}</div>
        ${muted(name)}
      </td>`,
  );
  return table(STYLES.table, chunks(cells, FIGURES_PER_ROW));
}

function fieldHtml({ name, value }: Letter['fields'][number]): Html {
  return html`<td class="muted ruled" style="${STYLES.name}">${name}</td>
    <td class="ruled" style="${STYLES.value}">${withBreaks(value)}</td>`;
}

function itemHtml({ text, url, note, detail }: Item): Html {
  const parts = [
    html`<a class="link" href="${url}" style="${STYLES.link}">${text}</a>`,
    muted(note),
    detail && html`<div>${detail}</div>`,
  ];
  return html`<td class="ruled" style="${STYLES.item}">${parts}</td>`;
}

function headingHtml({ text, tone }: NonNullable<List['heading']>): Html {
  return html`<h2 style="${STYLES.heading};border-left:4px solid ${COLOURS[tone]}">${text}</h2>`;
}

function listHtml({ heading, items, more }: List): Html {
  return html`${heading && headingHtml(heading)}${table(STYLES.table, items.map(itemHtml))}${muted(more)}`;
}

function buttonsHtml({ links, tone }: Letter): Html | false {
  const buttons = links.map(({ label, url }, at) => {
    const style = `${STYLES.button};background:${COLOURS[at === 0 ? tone : 'acknowledged']}`;
    return html`<a href="${url}" style="${style}">${label}</a> `;
  });
  return buttons.length > 0 && html`<p style="${STYLES.paragraph}">${buttons}</p>`;
}

function cardHtml(letter: Letter): Html {
  const { tone, title, subtitle, goodNews, body, figures, fields, lists } = letter;
  const style = `${STYLES.card};border-top:6px solid ${COLOURS[tone]}`;
  const parts = [
    html`<h1 style="${STYLES.title}">${title}</h1>`,
    muted(subtitle),
    goodNews && html`<p class="good-news" style="${STYLES.goodNews}">${goodNews}</p>`,
    body && html`<p style="${STYLES.paragraph}">${withBreaks(body)}</p>`,
    figuresHtml(figures),
    table(STYLES.table, fields.map(fieldHtml)),
    lists.map(listHtml),
    buttonsHtml(letter),
  ];
  return html`<td class="card" style="${style}">${parts}</td>`;
}

/** A page that loads nothing, so that opening it tells nobody. */
export function renderHtml(letter: Letter): string {
  const footer = html`<td class="muted" style="${STYLES.footer}">Tocsin</td>`;
  return html`<!doctype html>
    <html lang="${letter.language}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>${letter.title}</title>
        ${DARK_MODE}
      </head>
      <body class="page" style="${STYLES.page}">
        ${table(STYLES.frame, [cardHtml(letter), footer])}
      </body>
    </html>`.markup;
}

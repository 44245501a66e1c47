import { truncate } from '@tocsin/runtime';
import { listAllLinks, type Wording } from '../../messages/wording';
import { field, markdownLink, plain } from './text';

/** Lark takes 20 KB, of which the signature needs a little. */
const MAX_BYTES = 19_000;
const LONGEST_TEXT = 3000;
const SHORTEST_TEXT = 8;
const LONGEST_LINE = 200;

const COLOURS: Record<Wording['tone'], string> = {
  critical: 'red',
  important: 'orange',
  standard: 'yellow',
  info: 'blue',
  acknowledged: 'grey',
  resolved: 'green',
};

interface Extras {
  /** The elements that show a log alert's entries. */
  entries: object[];
  /** The bot refuses a card without it. */
  keyword?: string | null;
}

function cardCutTo(length: number, wording: Wording, { entries, keyword }: Extras): object {
  const { tone, body, fields, lines, more } = wording;
  const lineLength = Math.min(length, LONGEST_LINE);
  // Added after cutting, so that it cannot be cut off.
  const title = truncate(wording.title, lineLength) + (keyword ? ` [${keyword}]` : '');
  const list = lines.map(({ text, url }) => `• ${markdownLink(text, url, lineLength)}`).join('\n');
  const cells = fields.map(({ name, value }) =>
    field(truncate(name, lineLength), value, Math.min(length, value.length)),
  );
  const buttons = listAllLinks(wording).map(({ label, url }) => ({
    tag: 'button',
    type: 'default',
    url,
    text: plain(label),
  }));
  return {
    header: { template: COLOURS[tone], title: plain(title) },
    elements: [
      ...(body ? [{ tag: 'div', text: plain(body, length) }, { tag: 'hr' }] : []),
      ...entries,
      list && { tag: 'markdown', content: list },
      more && { tag: 'div', text: plain(more) },
      cells.length > 0 && { tag: 'div', fields: cells },
      buttons.length > 0 && { tag: 'action', actions: buttons },
      keyword && { tag: 'div', text: plain(keyword) },
    ].filter(Boolean),
  };
}

/** Shortens the longest texts until the card fits. No line, field or link is left out. */
export function larkCard(wording: Wording, extras: Extras): object {
  for (let length = LONGEST_TEXT; ; length = Math.floor(length * 0.75)) {
    const card = cardCutTo(length, wording, extras);
    if (length <= SHORTEST_TEXT || Buffer.byteLength(JSON.stringify(card)) <= MAX_BYTES) return card;
  }
}

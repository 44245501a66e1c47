import type { Item, Letter, List } from './letter';

const joined = (separator: string, parts: (string | undefined)[]): string =>
  parts.filter(Boolean).join(separator);

function itemText({ text, note, detail, url }: Item): string {
  return joined('\n  ', [note ? `- ${text} (${note})` : `- ${text}`, detail?.replace(/\s+/g, ' '), url]);
}

function listText({ heading, items, more }: List): string {
  return joined('\n', [heading?.text, ...items.map(itemText), more]);
}

export function renderText({
  title,
  subtitle,
  goodNews,
  body,
  figures,
  fields,
  lists,
  links,
}: Letter): string {
  return joined('\n\n', [
    joined('\n', [title, subtitle]),
    goodNews,
    body,
    [...figures, ...fields].map(({ name, value }) => `${name}: ${value}`).join('\n'),
    ...lists.map(listText),
    links.map(({ label, url }) => `${label}: ${url}`).join('\n'),
  ]);
}

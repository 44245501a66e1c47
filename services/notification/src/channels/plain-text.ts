import { say } from '@tocsin/runtime';
import type { Field, Wording } from '../messages/wording';

/** Measures text in the unit that a provider counts. */
export type Measure = (text: string) => number;

export const countCharacters: Measure = (text) => text.length;

/** Not the single character, which would double the price of an SMS. */
const ELLIPSIS = '...';
const MAX_LINK_BYTES = 700;

export function oneLine(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}

/** Cuts between characters. A URL in the way of the cut goes whole, since a part of it leads somewhere else. */
export function shorten(text: string, budget: number, measure = countCharacters): string {
  if (measure(text) <= budget) return text;
  let room = budget - measure(ELLIPSIS);
  if (room < 0) return '';
  let kept = '';
  for (const character of text) {
    room -= measure(character);
    if (room < 0) break;
    kept += character;
  }
  return kept.replace(/https?:\/\/\S*$/i, '') + ELLIPSIS;
}

/** Short parts stay whole and long ones share the rest evenly, so that none crowds out another. */
export function joinWithin(
  parts: string[],
  separator: string,
  budget: number,
  measure = countCharacters,
): string {
  const lines = parts
    .map(oneLine)
    .filter(Boolean)
    .map((text) => ({ text, size: measure(text) }));
  let room = budget - measure(separator) * (lines.length - 1);
  for (const [done, line] of lines.toSorted((a, b) => a.size - b.size).entries()) {
    line.text = shorten(line.text, Math.floor(room / (lines.length - done)), measure);
    room -= measure(line.text);
  }
  return lines
    .map(({ text }) => text)
    .filter(Boolean)
    .join(separator);
}

const formatField = ({ name, value }: Field): string => `${name}: ${value}`;

/** Where there is no room for more lines, their alerts are counted with the rest. */
function limitLines({ language, lines, more, count }: Wording, maxLines: number): string[] {
  const texts = lines.map(({ text }) => text);
  if (count === undefined || lines.length <= maxLines) return [...texts, more];
  return [...texts.slice(0, maxLines), say(language, 'tocsin.card.more', { count: count - maxLines })];
}

/** What stands between the title and the link. The alerts of a list go without links of their own. */
export function listDetails(wording: Wording, maxLines: number): string[] {
  const { body, fields } = wording;
  // Parts share the room, so each essential field is a part and the others are one between them.
  const essentials = fields.filter(({ isEssential }) => isEssential).map(formatField);
  const others = fields.filter(({ isEssential }) => !isEssential).map(formatField);
  const [opening = '', ...paragraphs] = body.split('\n\n');
  return [opening, paragraphs.join(' '), ...limitLines(wording, maxLines), ...essentials, others.join('; ')];
}

/** A link is never cut, so one that would leave no room for words is left out. */
export function listUrls({ links }: Wording): string[] {
  return links.map(({ url }) => url).filter((url) => Buffer.byteLength(url) <= MAX_LINK_BYTES);
}

import { endOfString, endOfValue, findObjects, opensDocument } from './json';
import { entryDetector, LINE_END, opensJson } from './logs/lines';

type Halves = [Buffer, Buffer];

const [OPENING, CLOSING] = [Buffer.from('['), Buffer.from(']')];

/** The commas between the items of the array that opens at `start`. */
function* findCommas(text: string, start: number): Generator<number> {
  for (let at = start + 1; at < text.length; at++) {
    const char = text[at];
    if (char === '"') at = endOfString(text, at);
    else if (char === '{' || char === '[') at = endOfValue(text, at) - 1;
    else if (char === ',') yield at;
  }
}

function* findEntries(text: string): Generator<number> {
  const startsEntry = entryDetector();
  for (const { 0: line, index } of text.matchAll(/[^\r\n]+/g))
    if (line.trim() && startsEntry(line)) yield index;
}

/** The first place past the middle, or else the last one. A place must have something before it. */
function chooseCut(text: string, places: Iterable<number>): number | undefined {
  const start = text.search(/\S/);
  let cut: number | undefined;
  for (const place of places) {
    if (place > start) cut = place;
    if (cut !== undefined && cut >= text.length / 2) break;
  }
  return cut;
}

function cutAt(body: Buffer, cut: number | undefined): Halves | undefined {
  return cut === undefined ? undefined : [body.subarray(0, cut), body.subarray(cut)];
}

function halveArray(body: Buffer, text: string, start: number): Halves | undefined {
  const comma = chooseCut(text, findCommas(text, start));
  if (comma === undefined) return undefined;
  return [
    Buffer.concat([body.subarray(0, comma), CLOSING]),
    Buffer.concat([OPENING, body.subarray(comma + 1)]),
  ];
}

/**
 * Cuts a JSON array, JSON objects or a log between two items, into two bodies of the same format. Gives nothing
 * for a single item, or for what may be UTF-16.
 */
export function halveBody(body: Buffer): Halves | undefined {
  if (body.subarray(0, 1024).includes(0)) return undefined;
  // A character for each byte, so that a place in the text is one in the body.
  const text = body.toString('latin1').replace(/^\xef\xbb\xbf/, '   ');
  if (!opensJson(text)) return cutAt(body, chooseCut(text, findEntries(text)));

  const start = text.search(/\S/);
  const isOneValue = endOfValue(text, start) === text.trimEnd().length;
  if (isOneValue) return text[start] === '[' ? halveArray(body, text, start) : undefined;

  const hasItemOnEachLine = !opensDocument(text.slice(start).split(LINE_END, 1)[0] ?? '');
  const betweenObjects = chooseCut(text, findObjects(text));
  return cutAt(body, betweenObjects ?? (hasItemOnEachLine ? chooseCut(text, findEntries(text)) : undefined));
}

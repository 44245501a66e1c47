import { type Checked, countOf, failed } from '@tocsin/contracts';
import { isSafeNumber } from 'lossless-json';
import { messageOf } from './errors';
import { storable, truncate } from './text';

const LONG_NUMBER = /(?:^|[:,[])\s*-?\d(?:[\d.]{15}|[\d.]{0,15}[eE][+-]?\d{3})/;
const UNSTORABLE_ESCAPE = /\\u(?:0000|d[89a-f])/i;
const ESCAPE = /\\(?:ud[89ab]..\\ud[c-f]..|(u0000|ud[89a-f]..)|\\)/gi;

/** Where the string that opens at `start` closes. One that is never closed ends with its line. */
export function endOfString(text: string, start: number): number {
  let isEscaped = false;
  for (let at = start + 1; at < text.length; at++) {
    const char = text[at];
    if (char === '\n' || char === '\r' || (char === '"' && !isEscaped)) return at;
    isEscaped = char === '\\' && !isEscaped;
  }
  return text.length;
}

/** Just past the object or array that opens at `start`, or Infinity if it is never closed. */
export function endOfValue(text: string, start: number): number {
  for (let at = start, depth = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') at = endOfString(text, at);
    else if (char === '{' || char === '[') depth++;
    else if ((char === '}' || char === ']') && --depth === 0) return at + 1;
  }
  return Infinity;
}

/** Where each object opens, in text that begins with objects back to back. */
export function* findObjects(text: string): Generator<number> {
  // U+FFFD stands for the NULs that a log has after it was truncated.
  const opening = /[\s\uFFFD]*\{/y;
  while (opening.test(text)) {
    const start = opening.lastIndex - 1;
    yield start;
    opening.lastIndex = Math.min(endOfValue(text, start), text.length);
  }
}

/** Says which limit the JSON in `text` is past, before parsing spends memory on it. The text need not be valid. */
export function excessOf(text: string, most: { values: number; depth?: number }): string | undefined {
  const deepest = most.depth ?? Infinity;
  if (text.length <= Math.min(most.values, deepest)) return undefined;
  let [values, depth] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') at = endOfString(text, at);
    else if (char === '}' || char === ']') depth--;
    else if (char === ',' || char === '{' || char === '[') {
      if (++values > most.values) return `must have at most ${countOf(most.values)} JSON values`;
      if (char !== ',' && ++depth > deepest) return `must be at most ${deepest} levels deep`;
    }
  }
  return undefined;
}

/** Takes valid JSON. */
function quoteLongNumbers(json: string): string {
  const token = /"|-?\d[\d.eE+-]*/g;
  const parts: string[] = [];
  let from = 0;
  for (let match; (match = token.exec(json));) {
    const { 0: found, index } = match;
    if (found === '"') token.lastIndex = endOfString(json, index) + 1;
    else if (LONG_NUMBER.test(found) && !isSafeNumber(found)) {
      parts.push(json.slice(from, index), found);
      from = token.lastIndex;
    }
  }
  parts.push(json.slice(from));
  return parts.join('"');
}

/** Takes valid JSON. In place on its bytes, since a body may have millions of escapes. */
function withStorableEscapes(json: string): string {
  const bytes = Buffer.from(json, 'utf16le');
  for (const { 1: unstorable, index } of json.matchAll(ESCAPE))
    if (unstorable) bytes.write('\\ufffd', 2 * index, 'utf16le');
  return bytes.toString('utf16le');
}

/**
 * Parses JSON from outside. A number too long for a double becomes a string, so it keeps its digits,
 * and characters that PostgreSQL cannot store are replaced. Only text that needs either pays for it.
 */
export function parseJson(text: string): Checked<unknown> {
  try {
    const [hasLongNumber, hasUnstorable] = [LONG_NUMBER.test(text), UNSTORABLE_ESCAPE.test(text)];
    if (!hasLongNumber && !hasUnstorable) return { ok: true, value: JSON.parse(text) };
    // Rewriting could make broken text valid, and would move the position of a fault.
    JSON.parse(text);
    const exact = hasLongNumber ? quoteLongNumbers(text) : text;
    return { ok: true, value: JSON.parse(hasUnstorable ? withStorableEscapes(exact) : exact) };
  } catch (error) {
    return failed({ field: '', cause: `not valid JSON: ${storable(truncate(messageOf(error), 200))}` });
  }
}

/** Writes what `parseJson` gave, also when it is nested too deeply for `JSON.stringify`. */
export function writeJson(value: unknown): string {
  try {
    return JSON.stringify(value);
  } catch {
    const parts: string[] = [];
    // A string in here is text to be written as it is, and anything else an object or a list.
    const pending: (string | object)[] = [value as object];
    for (let next; (next = pending.pop()) !== undefined;) {
      if (typeof next === 'string') {
        parts.push(next);
        continue;
      }
      const isList = Array.isArray(next);
      const entries: [string, unknown][] = Object.entries(next).reverse();
      parts.push(isList ? '[' : '{');
      pending.push(isList ? ']' : '}');
      entries.forEach(([key, child], at) => {
        if (at > 0) pending.push(',');
        pending.push(typeof child === 'object' && child !== null ? child : JSON.stringify(child));
        if (!isList) pending.push(`${JSON.stringify(key)}:`);
      });
    }
    return parts.join('');
  }
}

/** Whether a first line starts an array or an indented object, and not a file with an item on each line. */
export function opensDocument(firstLine: string): boolean {
  return /^\s*(\[|\{\s*$)/.test(firstLine);
}

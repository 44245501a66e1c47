import { decodeText, findObjects, opensDocument, parseJson, REPLACEMENT, writeJson } from '@tocsin/runtime';
import { explainBinary } from './binary';
import { checkItems, checkValues, itemsOf, linesOf } from './sizes';

/** One item of a body: its value, or the text that could not be read and why. */
export type Piece = { value: unknown } | { unreadable: Buffer; reason: string };

function pieceOf(json: string): Piece {
  const parsed = parseJson(json);
  return parsed.ok ? { value: parsed.value } : { unreadable: Buffer.from(json), reason: parsed.reason };
}

function isReadable(piece: Piece): boolean {
  return 'value' in piece;
}

function trimPadding(json: string): string {
  let end = json.length;
  while (/[\s\uFFFD]/.test(json.charAt(end - 1))) end--;
  return json.slice(0, end);
}

/** Cuts objects that stand back to back apart, as Fluent Bit's json_stream and jq write them. */
function cutObjects(text: string): string[] {
  const starts: number[] = [];
  for (const start of findObjects(text)) {
    starts.push(start);
    checkItems(starts);
  }
  return starts.map((start, at) => trimPadding(text.slice(start, starts[at + 1])));
}

/** The item on a line, or its objects when there are several. */
export function readJsonLine(line: string): Piece[] {
  const piece = pieceOf(line);
  if (isReadable(piece)) return [piece];
  const objects = cutObjects(line).map(pieceOf);
  return objects.some(isReadable) ? objects : [piece];
}

/** Reads decoded text. Its `bytes` are what is kept of a body in which no item can be told from another. */
export function readJsonText(text: string, bytes: Buffer): Piece[] {
  checkValues(text);
  const whole = parseJson(text);
  if (whole.ok) {
    const values: unknown[] = Array.isArray(whole.value) ? whole.value : [whole.value];
    checkItems(values);
    return values.map((value) => ({ value }));
  }

  const broken = [{ unreadable: bytes, reason: whole.reason }];
  const lines = linesOf(text);
  const [first = ''] = lines;
  // The lines of a broken array or indented object are not items, though some may look like it.
  if (lines.length <= 1 || (opensDocument(first) && !parseJson(lines.at(-1) ?? '').ok)) {
    const objects = cutObjects(text).map(pieceOf);
    return objects.some(isReadable) ? objects : broken;
  }

  const byLine = itemsOf(lines, readJsonLine);
  if (byLine.every(isReadable)) return byLine;
  const parts = cutObjects(text);
  return parts.length > 0 && parts.every((part) => parseJson(part).ok) ? parts.map(pieceOf) : byLine;
}

/** Reads one JSON item, an array of them, one on each line, or objects back to back. */
export function readJsonItems(bytes: Buffer): Piece[] {
  const { text, damaged } = decodeText(bytes);
  const pieces = readJsonText(text, bytes);
  const binary = !pieces.some(isReadable) && explainBinary(bytes, text);
  if (binary) return [{ unreadable: bytes, reason: binary }];
  if (!damaged) return pieces;
  return pieces.map((piece) => {
    const json = 'value' in piece ? writeJson(piece.value) : '';
    if (!json.includes(REPLACEMENT)) return piece;
    return {
      unreadable: pieces.length === 1 ? bytes : Buffer.from(json),
      reason: 'not UTF-8 text; convert it to UTF-8',
    };
  });
}

import { isJsonObject } from '@tocsin/contracts';
import { decodeText, entriesIn, opensJson, Problem, REPLACEMENT, storable } from '@tocsin/runtime';
import { explainBinary } from './binary';
import { type Piece, readJsonLine, readJsonText } from './read-json';
import { checkValues, itemsOf, linesOf } from './sizes';

const DAMAGED = `some bytes are not UTF-8 and became ${REPLACEMENT}; name the character set with the encoding option, such as windows-1252`;

function isEntry(piece: Piece): boolean {
  return 'value' in piece && isJsonObject(piece.value);
}

function readJson(text: string, bytes: Buffer): Piece[] {
  return readJsonText(text, bytes).map((piece) =>
    'value' in piece && typeof piece.value === 'string' ? { value: { message: piece.value } } : piece,
  );
}

const opensObject = (text: string): boolean => /^[\s\uFFFD]*\{\s*["}]/.test(text);

function readEntry(text: string): Piece[] {
  const objects = opensObject(text) ? readJsonLine(text) : undefined;
  return objects?.every(isEntry) ? objects : [{ value: { message: text } }];
}

function readIfAllJson(text: string, bytes: Buffer): Piece[] | undefined {
  const items = opensJson(text) ? readJson(text, bytes) : undefined;
  return items?.every(isEntry) ? items : undefined;
}

function readLines(text: string): Piece[] {
  const entries = entriesIn(linesOf(text));
  checkValues(entries.filter(opensObject).join('\n'));
  return itemsOf(entries, readEntry);
}

function readText(text: string, bytes: Buffer): Piece[] {
  return readIfAllJson(text, bytes) ?? readLines(text);
}

/** Cuts a body into entries. Stray bytes in text or JSON cost no entry. */
export function readLogs(
  bytes: Buffer,
  { isJson, encoding }: { isJson: boolean; encoding?: string },
): { pieces: Piece[]; warnings: string[] } {
  const { text, damaged } = decodeText(bytes, encoding);
  const binary = explainBinary(bytes, text);
  if (binary) throw new Problem(415, binary);
  const read = isJson ? readJson : readText;
  return { pieces: read(storable(text), bytes), warnings: damaged ? [DAMAGED] : [] };
}

import { basename } from 'node:path';
import { DEFAULT_INDEX, indexOfFile, isJsonObject, LIMITS } from '@tocsin/contracts';
import { excessOf, LINE_END, opensJson, parseJson } from '@tocsin/runtime/basics';
import type { SignalKind } from '../signal-kinds';

/** Each kind is recognised by a field that only it requires. Logs require none. */
const TELLTALES: [SignalKind, string][] = [
  ['events', 'event_type'],
  ['balances', 'wallet_id'],
  ['metrics', 'metric_date'],
  ['alerts', 'title'],
];

const LOG_NAME = /\.log([._-][\d._-]+)?(\.gz)?$/i;
const JSON_NAME = /\.(json|jsonl|ndjson)(\.gz)?$/i;
const EXPORT_NAME = /\.(csv|tsv|xlsx?)(\.gz)?$/i;
const SAMPLE_SIZE = 100;
const MAX_TITLE_LINES = 10;

function firstLines(text: string): string[] {
  return text.split(LINE_END, SAMPLE_SIZE).filter((line) => line.trim());
}

/** Also true of JSON that is broken, or that follows a stray line. */
export function looksLikeJson(text: string): boolean {
  const lines = firstLines(text);
  const objects = lines.filter((line) => /^\s*\{/.test(line));
  return opensJson(text) || (objects.length > 0 && objects.length >= lines.length / 2);
}

const isSmall = (json: string): boolean => !excessOf(json, { values: LIMITS.bodyValues });

function kindOfJson(text: string): SignalKind {
  const objects = text.split(/(?<=\})\s*(?=\{)/, SAMPLE_SIZE);
  const readings = [[text], objects, firstLines(text)].map((parts) => parts.filter(isSmall).map(parseJson));
  const items = readings.flat().flatMap((parsed) => (parsed.ok ? [parsed.value].flat() : []));
  const beginsWell = readings.some(([first]) => first?.ok);
  const has = (field: string): boolean =>
    beginsWell ? items.some((item) => isJsonObject(item) && field in item) : text.includes(field);
  const [kind] = TELLTALES.find(([, field]) => has(field)) ?? [];
  // With nothing valid in there, the events endpoint says why, where that of logs would take it as text.
  return kind ?? (beginsWell || items.some(isJsonObject) ? 'logs' : 'events');
}

function isNumber(cell: string): boolean {
  return /^[-$€£]?\d[\d.,]*%?$/.test(cell.trim());
}

/** A row of names, and under it rows of the same width that have numbers. */
function isTable(text: string, delimiter: string): boolean {
  const unquote = (line: string): string =>
    line.replace(/"([^"]*)"/g, (_all, cell: string) => cell.replaceAll(delimiter, ''));
  const rows = firstLines(text).map((line) => unquote(line).split(delimiter));
  return rows.slice(0, MAX_TITLE_LINES).some((header, at) => {
    const data = rows.slice(at + 1, at + 3);
    const isHeader = header.length > 1 && !header.some((cell) => isNumber(cell) || /\d:\d\d/.test(cell));
    return (
      isHeader && data.length > 0 && data.every((row) => row.length === header.length && row.some(isNumber))
    );
  });
}

/** What a file holds, by its name and the start of its text. */
export function detectKind(file: string, text: string): SignalKind {
  if (LOG_NAME.test(file)) return 'logs';
  if (looksLikeJson(text)) return kindOfJson(text);
  const isWorkbook = text.startsWith('PK\x03\x04');
  if (EXPORT_NAME.test(file) || isWorkbook || [...',;\t|'].some((delimiter) => isTable(text, delimiter)))
    return 'metrics';
  return JSON_NAME.test(file) ? kindOfJson(text) : 'logs';
}

export function indexOf(file: string): string {
  return file === '-' ? DEFAULT_INDEX : indexOfFile(basename(file));
}

import { createReadStream } from 'node:fs';
import { Exact, LIMITS } from '@tocsin/contracts';
import { decodeText, messageOf, REPLACEMENT, storable } from '@tocsin/runtime';
import { type Document, LineCounter, parseAllDocuments, type Scalar, visit, type YAMLError } from 'yaml';
import { FaultsError, unreadable } from './faults';
import { peek } from './remote/chunks';
import { offsetOf } from './yaml-offsets';
import { excessOfYaml, surveyor, TOO_LARGE } from './yaml-survey';

/** Keys and indexes, or the same with dots between them. */
export type Path = readonly PropertyKey[] | string;

export interface YamlDocument {
  value: unknown;
  /** The same, with every number as the text that was typed: "120.50", "+34600111222". */
  written: unknown;
  /** "file:line" of a field, or of the nearest thing that holds it. */
  placeOf(path?: Path): string;
}

function dotted(path: Path): string {
  return typeof path === 'string' ? path : path.map(String).join('.');
}

export function valueAt(value: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce((parent, key) => (Object(parent) as Record<PropertyKey, unknown>)[key], value);
}

/** A part of a document, as a document of its own. */
export function partOf(document: YamlDocument, path: readonly PropertyKey[]): YamlDocument {
  return {
    value: valueAt(document.value, path),
    written: valueAt(document.written, path),
    placeOf: (inner = '') => document.placeOf([...path, dotted(inner)].filter((part) => part !== '')),
  };
}

function isExact({ value, source = '' }: Scalar): boolean {
  return Number.isFinite(value) && new Exact(source).eq(String(value));
}

/** Turns the chosen numbers back into the text that they were typed as. */
function keepAsText(document: Document, isChosen: (number: Scalar, isKey: boolean) => boolean): unknown {
  visit(document, {
    Scalar(key, scalar) {
      if (typeof scalar.value === 'string') scalar.value = storable(scalar.value);
      if (typeof scalar.value === 'number' && isChosen(scalar, key === 'key')) scalar.value = scalar.source;
    },
  });
  return document.toJS({ maxAliasCount: -1 });
}

const NEEDS_QUOTES = /:\s+(?:[>!]=|[*@%`]|\{\{)|[[{].*[\s[,]\$\{/;

function causeOf({ code, message }: YAMLError, line: string): string {
  if (code === 'RESOURCE_EXHAUSTION') return `must be at most ${LIMITS.requestDepth} levels deep`;
  // What follows a colon is quoted from the file, and may be a secret.
  const cause = `not valid YAML: ${message.split(': ')[0]}`;
  return NEEDS_QUOTES.test(line.slice(0, 500)) ? `${cause}; put the value in quotes` : cause;
}

/** Empty documents are left out. Throws a `FaultsError` for text that is not YAML. */
export function parseYaml(text: string, file: string): YamlDocument[] {
  const excess = excessOfYaml(text);
  if (excess) throw new FaultsError([{ place: file, field: '', cause: excess }]);
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const placeAt = (offset?: number): string => `${file}:${lineAt(offset)}`;
  const lines = text.split(/\r\n?|\n/);
  const documents = parseAllDocuments(lines.join('\n'), {
    ...{ lineCounter, prettyErrors: false, logLevel: 'error' },
    ...{ schema: 'core', merge: true, resolveKnownTags: false, uniqueKeys: false },
  });

  // By place, since one slip often breaks several rules.
  const causes = new Map<string, string>();
  const refuse = (offset: number | undefined, cause: string): void =>
    void (causes.has(placeAt(offset)) || causes.set(placeAt(offset), cause));
  const survey = surveyor(refuse);
  const read = documents.flatMap((document): YamlDocument[] => {
    for (const error of [...document.errors, ...document.warnings])
      refuse(error.pos[0], causeOf(error, lines[lineAt(error.pos[0]) - 1] ?? ''));
    survey(document.contents);
    if (causes.size > 0) return [];
    const start = document.contents?.range[0];
    try {
      const value = keepAsText(document, (number, isKey) => isKey || !isExact(number));
      const placeOf = (path: Path = ''): string =>
        placeAt(offsetOf(document, document.contents, dotted(path)) ?? start);
      return value === null ? [] : [{ value, written: keepAsText(document, () => true), placeOf }];
    } catch (error) {
      refuse(start, `not valid YAML: ${messageOf(error)}`);
      return [];
    }
  });
  if (causes.size > 0)
    throw new FaultsError([...causes].map(([place, cause]) => ({ place, field: '', cause })));
  return read;
}

/** The documents of a YAML or JSON file, or of standard input for `-`. Throws a `FaultsError`. */
export async function readYamlFile(path: string): Promise<YamlDocument[]> {
  const file = path === '-' ? 'stdin' : path;
  const source = path === '-' ? process.stdin : createReadStream(path);
  const { head: bytes } = await peek(source, (_chunk, size) => size > LIMITS.yamlBytes).catch((error) => {
    throw unreadable(file, error);
  });
  if (bytes.length > LIMITS.yamlBytes)
    throw new FaultsError([{ place: file, field: '', cause: `${TOO_LARGE}; split the file` }]);
  const { text, damaged } = decodeText(bytes);
  if (!damaged) return parseYaml(text, file);
  const line = text.slice(0, text.indexOf(REPLACEMENT)).split('\n').length;
  throw new FaultsError([
    { place: `${file}:${line}`, field: '', cause: 'is not UTF-8; save the file as UTF-8' },
  ]);
}

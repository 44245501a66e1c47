import { EVERY_FIELD, KEYWORD } from './batch';
import type { Term } from './clause';
import { anyValue, matchRegExp, matchText, matchWildcard } from './matchers';
import { IN_FIELD_NAME, IN_TERM, refuse, refuseIdleEscape, WITHOUT_FIELD } from './mistakes';
import { readComparison, readRange } from './read-range';
import { QueryFault, type Scanner, unescaped, withoutEscapes } from './scanner';
import type { ValueTest } from './value';

export const WORD = /(?:\\.|(?!&&|\|\|)[^\s()[\]{}"])+/sy;
const FIELD = /(?:\\.|(?!&&|\|\|)[^\s()[\]{}":\\/])+:/sy;
const PHRASE = /"(?:\\.|[^"\\])*"/sy;
const REGEXP = /\/(?:\\.|[^/\\])+\//sy;
const END_OF_TERM = /[\s)]|&&|\|\||$/y;
const EXISTS = '_exists_';

function fieldName(written: string, at: number): string {
  refuse(IN_FIELD_NAME, written, at);
  return unescaped(written);
}

/** Reads `field:`, if that is what comes next. */
export function readField(scanner: Scanner): string | undefined {
  const { at } = scanner;
  const written = scanner.take(FIELD);
  if (written === undefined) return undefined;
  const field = fieldName(written.slice(0, -1), at);
  if (field === '_missing_') throw new QueryFault(at, 'there is no _missing_; write NOT _exists_:field');
  const colon = scanner.at - 1;
  scanner.skipSpace();
  if (!scanner.sees(END_OF_TERM)) return field;
  throw new QueryFault(
    colon,
    'a value must follow the colon, as in level:error; to search for this text, quote it',
  );
}

function readPhrase(scanner: Scanner): string {
  const { at } = scanner;
  const written = scanner.take(PHRASE);
  if (!written) throw new QueryFault(at, 'this quote is never closed; end the phrase with "');
  refuseIdleEscape(written, at);
  return unescaped(written.slice(1, -1));
}

function readRegExp(scanner: Scanner, exact: boolean): ValueTest {
  const { at } = scanner;
  const written = scanner.take(REGEXP);
  if (written && scanner.sees(END_OF_TERM))
    return matchRegExp(written.slice(1, -1), exact, at, scanner.spent);
  throw new QueryFault(
    at,
    'slashes enclose a regular expression, as in /time.?out/; if this is a path, quote it, as in "/api/orders"',
  );
}

function readWord(scanner: Scanner): string {
  const { at } = scanner;
  const written = scanner.take(WORD);
  if (!written) throw new QueryFault(at, 'this bracket closes nothing; remove it, or quote the text');
  refuseIdleEscape(written, at);
  refuse(IN_TERM, written, at);
  return written;
}

function readTest(scanner: Scanner, field: string): ValueTest {
  const { at } = scanner;
  const exact = field.endsWith(KEYWORD);
  if (scanner.sees(/"/y)) return matchText(readPhrase(scanner), exact);
  if (scanner.sees(/\//y)) return readRegExp(scanner, exact);
  if (field === EVERY_FIELD) {
    if (scanner.sees(/[[{]/y)) {
      throw new QueryFault(
        at,
        'a range needs a field, as in bytes:[1 TO 5]; to search for brackets, quote them',
      );
    }
    refuse(WITHOUT_FIELD, scanner.peek(WORD) ?? '', at);
  }
  if (scanner.sees(/[[{]/y)) return readRange(scanner);
  if (scanner.sees(/[<>]/y)) return readComparison(scanner);
  const word = readWord(scanner);
  if (word === '*') return anyValue;
  return /[*?]/.test(withoutEscapes(word))
    ? matchWildcard(word, exact, at)
    : matchText(unescaped(word), exact);
}

function readExists(scanner: Scanner): Term {
  const { at } = scanner;
  const written = scanner.take(PHRASE)?.slice(1, -1) ?? scanner.take(WORD);
  if (!written) throw new QueryFault(at, 'expected the name of a field, as in _exists_:cf_ray');
  return { kind: 'term', field: fieldName(written, at), test: anyValue };
}

/** Refuses what clings to the end of a term or a group, as in `"a b"~2` or `items[0]`. */
export function expectEndOfTerm(scanner: Scanner): void {
  if (scanner.sees(END_OF_TERM)) return;
  refuse(IN_TERM, scanner.peek(/[~^]/y) ?? '', scanner.at);
  throw new QueryFault(
    scanner.at,
    'expected a space here; to search for quotes or brackets, escape them with \\',
  );
}

export function readTerm(scanner: Scanner, field: string): Term {
  const term: Term =
    field === EXISTS ? readExists(scanner) : { kind: 'term', field, test: readTest(scanner, field) };
  expectEndOfTerm(scanner);
  return term;
}

import { LIMITS } from '@tocsin/contracts';
import { QueryFault, withoutEscapes } from './scanner';

/** A pattern, and what to tell someone who wrote it. */
type Mistake = readonly [pattern: RegExp, cause: string];

export const NO_DATE_MATH =
  'date math is not supported; write a time such as 2026-01-15T10:30:00Z, or give the rule a max_age';

/** In any unquoted term. */
export const IN_TERM: readonly Mistake[] = [
  [/^now([+-]\d+[a-z]|\/[a-z]$)/, NO_DATE_MATH],
  [/~/, 'fuzzy and proximity search (~) are not supported; use a wildcard such as time*, or quote the text'],
  [/\^/, 'boosting (^) is not supported; remove it, or quote the text'],
  [/^(AND|OR|NOT)$/, 'an operator cannot be a value; quote the word, or put the operator before the field'],
  [/^!?=/, 'there is no = or !=; write field:value or NOT field:value'],
  [
    /^(!|[+-](?!\.?\d))/,
    'a sign goes before the field, as in -level:debug; to search for it, quote the text',
  ],
  [/^['`‘“]/, 'a phrase goes in straight double quotes, as in "read timeout"'],
  [/^&$|\|/, 'a single & or | is not an operator; write AND or OR, as in level:(error OR warn)'],
  [/:/, 'a colon goes straight after a field name; to search for it, quote the text'],
  [/^\d+(\.\d+){3}\/\d+$/, 'networks are not supported; use a wildcard such as 10.0.*, or quote the text'],
  [/^\d+\.\.\d+$/, 'a range is written as [500 TO 599]'],
];

/** In a term where an operator could stand. */
export const AMONG_TERMS: readonly Mistake[] = [
  [/^(and|or|not)$/i, 'write AND, OR and NOT in capitals; to search for the word, quote it'],
  [/^TO$/, 'TO belongs in a range, as in bytes:[1 TO 5]; to search for the word, quote it'],
];

/** In a term that has no field. */
export const WITHOUT_FIELD: readonly Mistake[] = [
  [/!?[=<>]/, 'a field takes a colon, as in level:error or bytes:>=500; to search for this text, quote it'],
];

export const IN_FIELD_NAME: readonly Mistake[] = [
  [
    new RegExp(`^.{${LIMITS.fieldNameLength + 1}}`, 's'),
    `a field name may have at most ${LIMITS.fieldNameLength} characters`,
  ],
  [/(?!^\*$)[*?]/, 'a field name cannot hold wildcards; name the field, or leave it out to search them all'],
  [/[=<>~^|&/!',:]/, 'a field name cannot hold this character; escape it with \\, or quote the whole text'],
];

/** Throws for the first of the mistakes that is in `written`, which begins at `at`. */
export function refuse(mistakes: readonly Mistake[], written: string, at: number): void {
  const meaningful = withoutEscapes(written);
  for (const [pattern, cause] of mistakes) {
    const offset = meaningful.search(pattern);
    if (offset !== -1) throw new QueryFault(at + offset, cause);
  }
}

/** Lucene drops such a backslash, so that "C:\temp" would never match. */
export function refuseIdleEscape(written: string, at: number): void {
  const offset = written.replaceAll('\\\\', '__').search(/\\([a-z\d]|$)/i);
  if (offset !== -1)
    throw new QueryFault(at + offset, 'this backslash escapes nothing; to search for one, write \\\\');
}

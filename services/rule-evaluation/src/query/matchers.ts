import { LIMITS } from '@tocsin/contracts';
import { estimateRegExpSize } from '@tocsin/runtime';
import { RE2JS, RE2JSException } from 're2js';
import { QueryFault, type Spent, unescaped } from './scanner';
import { Value, type ValueTest } from './value';
import { wildcard } from './wildcard';
import { fold, openUnspacedEdges, phraseFinder, wordsOf } from './words';

export const anyValue: ValueTest = () => true;

export function matchText(text: string, exact: boolean): ValueTest {
  if (exact) return (value) => value.text === text;
  const term = new Value(text);
  const isIn = phraseFinder(term.folded);
  if (term.isNumber) return (value) => (value.isNumber ? value.compare(term) === 0 : isIn(value.folded));
  if (term.period) return (value) => (value.period ? value.compare(term) === 0 : isIn(value.folded));
  return (value) => isIn(value.folded);
}

/** The pattern may fit the whole value, a word, or a piece between two spaces, such as a path. */
export function matchWildcard(pattern: string, exact: boolean, at: number): ValueTest {
  if (pattern.length > LIMITS.wildcardLength) {
    throw new QueryFault(at, `a term with wildcards may have at most ${LIMITS.wildcardLength} characters`);
  }
  if (exact) {
    const fitsExactly = wildcard(pattern);
    return (value) => fitsExactly(value.text);
  }
  const fits = wildcard(openUnspacedEdges(fold(pattern)));
  // This spares most values from being split into words.
  const fitsSomewhere = wildcard(`*${fold(pattern)}*`);
  const fitsPiece = (piece: string): boolean =>
    fitsSomewhere(piece) && (fits(piece) || wordsOf(piece).some(fits));
  return ({ folded }) => fitsSomewhere(folded) && (fits(folded) || folded.split(' ').some(fitsPiece));
}

function compileRegExp(source: string, flags: number, at: number, spent: Spent): RE2JS {
  function spend(size: number, paid = 0): number {
    if (size > LIMITS.regExpSize)
      throw new QueryFault(
        at,
        `this regular expression is too large, at over ${LIMITS.regExpSize} steps; shorten it or lower its repeat counts`,
      );
    if ((spent.onRegExps += Math.max(0, size - paid)) > LIMITS.queryRegExpSize)
      throw new QueryFault(
        at,
        `the regular expressions are too large together, at over ${LIMITS.queryRegExpSize} steps; use several rules`,
      );
    return Math.max(size, paid);
  }

  try {
    const paid = spend(source.length);
    const estimated = spend(estimateRegExpSize(source), paid);
    const regExp = RE2JS.compile(source, flags);
    spend(regExp.programSize(), estimated);
    return regExp;
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    const reason = error.message.replace('error parsing regexp: ', '');
    throw new QueryFault(at, `this regular expression is not valid RE2 syntax (${reason})`);
  }
}

/** Plain text that every match begins with; empty where that is not obvious. */
function openingOf(source: string): string {
  const outsideGroups = source.replace(/\\./gs, '.').replace(/\([\w|]*\)/g, '');
  if (outsideGroups.includes('|')) return '';
  return unescaped(/^(?:[\w:=-]|\\[./]){1,16}(?=[.[]|\\[dsw./]|[\w:= -]|$)/.exec(source)?.[0] ?? '');
}

/** Not anchored unless `exact`: a pattern for part of a line would otherwise never raise its alert. */
export function matchRegExp(source: string, exact: boolean, at: number, spent: Spent): ValueTest {
  const regExp = compileRegExp(source, RE2JS.DOTALL | (exact ? 0 : RE2JS.CASE_INSENSITIVE), at, spent);
  if (exact) return (value) => regExp.testExact(value.text);
  // Ignoring case turns off RE2's own search for literals, and with it most of its speed.
  const opening = fold(openingOf(source));
  return (value) => value.folded.includes(opening) && regExp.test(value.text);
}

import { type Checked, failed } from '@tocsin/contracts';
import { sumBy } from '@tocsin/runtime';
import { type Batch, EVERY_FIELD, KEYWORD } from './batch';
import type { Clause, Term } from './clause';
import { parse } from './parse';
import { QueryFault } from './scanner';

/** Gives the positions of the matching entries, in ascending order. */
export type Query = (batch: Batch) => number[];

/** Both lists ascend, and `removed` is a part of `positions`. */
function without(positions: readonly number[], removed: readonly number[]): readonly number[] {
  if (removed.length === 0) return positions;
  const left: number[] = [];
  let next = 0;
  for (const position of positions) {
    if (next < removed.length && position === removed[next]) next++;
    else left.push(position);
  }
  return left;
}

function costOf(clause: Clause, batch: Batch): number {
  if (clause.kind === 'term') return batch.costOf(clause.field);
  if (clause.kind === 'not') return costOf(clause.clause, batch);
  return sumBy(clause.clauses, (part) => costOf(part, batch));
}

/** The costly clauses go last, where fewer entries are left for them. */
function cheapestFirst(clauses: readonly Clause[], batch: Batch): Clause[] {
  const costed = clauses.map((clause) => ({ clause, cost: costOf(clause, batch) }));
  return costed.sort((a, b) => a.cost - b.cost).map(({ clause }) => clause);
}

/** A clause looks only at the entries that those before it have left undecided. */
function select(clause: Clause, batch: Batch, among: readonly number[]): readonly number[] {
  if (among.length === 0) return among;
  switch (clause.kind) {
    case 'term':
      return batch.select(clause.field, clause.test, among);
    case 'not':
      return without(among, select(clause.clause, batch, among));
    case 'all':
      return cheapestFirst(clause.clauses, batch).reduce((left, part) => select(part, batch, left), among);
    case 'any': {
      const unmatched = cheapestFirst(clause.clauses, batch).reduce(
        (left, part) => without(left, select(part, batch, left)),
        among,
      );
      return without(among, unmatched);
    }
  }
}

/** Reads a Lucene query, or says where it is wrong and how to write it. */
export function compileQuery(text: string): Checked<Query> {
  try {
    const clause = parse(text);
    return { ok: true, value: (batch) => [...select(clause, batch, batch.positions)] };
  } catch (error) {
    if (!(error instanceof QueryFault)) throw error;
    const position = [...text.slice(0, error.at)].length + 1;
    return failed({ field: 'query', cause: `at position ${position}: ${error.message}` });
  }
}

function listTerms(clause: Clause): Term[] {
  if (clause.kind === 'term') return [clause];
  return clause.kind === 'not' ? listTerms(clause.clause) : clause.clauses.flatMap(listTerms);
}

/** The fields that a valid query names. */
export function listQueryFields(text: string): string[] {
  return listTerms(parse(text))
    .map(({ field }) => (field.endsWith(KEYWORD) ? field.slice(0, -KEYWORD.length) : field))
    .filter((field) => field !== EVERY_FIELD);
}

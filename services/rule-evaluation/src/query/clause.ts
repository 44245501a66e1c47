import type { ValueTest } from './value';

export interface Term {
  kind: 'term';
  field: string;
  test: ValueTest;
}

export type Clause = Term | { kind: 'not'; clause: Clause } | { kind: 'all' | 'any'; clauses: Clause[] };

export const EVERYTHING: Clause = { kind: 'all', clauses: [] };

export function join(kind: 'all' | 'any', clauses: Clause[]): Clause {
  const [first] = clauses;
  return first && clauses.length === 1 ? first : { kind, clauses };
}

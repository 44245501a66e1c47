import { z } from 'zod';
import type { FieldError } from './check';
import type { Endpoint } from './endpoint';

const MOST_NAMED = 10;
const LONGEST_NAME = 100;

export interface UnknownParameter extends FieldError {
  isMisspelt: boolean;
}

const knownNames = new WeakMap<Endpoint, string[]>();

/** As the OpenAPI document lists them. */
function listParameters(endpoint: Endpoint): string[] {
  let names = knownNames.get(endpoint);
  if (!names) {
    const { properties } = z.toJSONSchema(endpoint.query, { io: 'input', unrepresentable: 'any' });
    names = Object.keys({ tenant_id: true, ...properties });
    knownNames.set(endpoint, names);
  }
  return names;
}

/** The Levenshtein distance. */
function countEdits(from: string, to: string): number {
  let above = Array.from({ length: to.length + 1 }, (_, at) => at);
  for (let line = 0; line < from.length; line++) {
    const row = [line + 1];
    for (let at = 0; at < to.length; at++) {
      const replaced = (above[at] ?? 0) + Number(from[line] !== to[at]);
      row.push(Math.min(replaced, (above[at + 1] ?? 0) + 1, (row[at] ?? 0) + 1));
    }
    above = row;
  }
  return above[to.length] ?? 0;
}

/** The nearest name that is a typo or two away, or that it is short for. */
function findLikely(name: string, known: string[]): string | undefined {
  const typed = name.toLowerCase();
  return known
    .map((one) => ({ one, edits: countEdits(typed, one) }))
    .filter(
      ({ one, edits }) =>
        edits <= (one.length > 4 ? 2 : 1) || (typed.length > 2 && one.split('_').includes(typed)),
    )
    .sort((a, b) => a.edits - b.edits)[0]?.one;
}

/** The first few parameters of a query that its endpoint does not take. */
export function findUnknownParameters(endpoint: Endpoint, query: unknown): UnknownParameter[] {
  const known = listParameters(endpoint);
  const unknown = Object.keys(query ?? {}).filter((name) => !known.includes(name));
  return unknown.slice(0, MOST_NAMED).map((name) => {
    const field = name.slice(0, LONGEST_NAME);
    const likely = findLikely(field, known);
    const hint = likely ? `did you mean ${likely}?` : `this route takes ${known.join(', ')}`;
    return { field, cause: `is not a known query parameter; ${hint}`, isMisspelt: likely !== undefined };
  });
}

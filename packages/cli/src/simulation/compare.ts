import { decimal, Exact, isJsonObject, type Telling } from '@tocsin/contracts';
import type { Expected } from './scenario';

export interface Heard extends Telling {
  at: number;
  channel: string;
}

function isSameScalar(actual: unknown, wanted: unknown): boolean {
  const [a, b] = [decimal.safeParse(actual).data, decimal.safeParse(wanted).data];
  return a !== undefined && b !== undefined ? new Exact(a).eq(b) : (actual ?? null) === wanted;
}

/** An object needs only the fields that are wanted. The API gives decimals as text, so 5 equals "5.00". */
export function hasFields(actual: unknown, wanted: unknown): boolean {
  if (Array.isArray(wanted))
    return (
      Array.isArray(actual) &&
      actual.length === wanted.length &&
      wanted.every((one, at) => hasFields(actual[at], one))
    );
  if (!isJsonObject(wanted)) return isSameScalar(actual, wanted);
  return (
    isJsonObject(actual) && Object.entries(wanted).every(([field, value]) => hasFields(actual[field], value))
  );
}

/** The fields of `actual` that `wanted` names. */
export function namedFields(actual: unknown, wanted: unknown): unknown {
  if (!isJsonObject(wanted) || !isJsonObject(actual)) return actual ?? null;
  return Object.fromEntries(
    Object.entries(wanted).map(([field, value]) => [field, namedFields(actual[field], value)]),
  );
}

function meets(
  heard: Heard,
  { at, channel, told, title = '', says = '', count, with: fields = {} }: Expected,
): boolean {
  return (
    heard.at >= at.from &&
    heard.at < at.to &&
    heard.channel === channel &&
    heard.told === told &&
    heard.count === (count ?? heard.count) &&
    heard.title.includes(title) &&
    heard.text.includes(says) &&
    hasFields(heard.body, fields)
  );
}

/** Pairs off as many as can be, so that a vague expectation never takes what only a precise one could meet. */
export function compare(
  expected: readonly Expected[],
  heard: readonly Heard[],
): { missing: Expected[]; surplus: Heard[] } {
  const partners = new Map<Heard, Expected>();
  function pair(one: Expected, tried: Set<Heard>): boolean {
    return heard.some((candidate) => {
      if (tried.has(candidate) || !meets(candidate, one)) return false;
      const rival = partners.get(candidate);
      tried.add(candidate);
      return (!rival || pair(rival, tried)) && Boolean(partners.set(candidate, one));
    });
  }
  const missing = expected.filter((one) => !pair(one, new Set()));
  return { missing, surplus: heard.filter((one) => !partners.has(one)) };
}

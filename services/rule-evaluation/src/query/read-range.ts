import { NO_DATE_MATH } from './mistakes';
import { QueryFault, type Scanner, unescaped } from './scanner';
import { Value, type ValueTest } from './value';

const BOUND = /"[^"]*"|[^\s()[\]{}"&|^~]+/y;
const HOW_TO_WRITE = 'write a range as [1 TO 5], with { or } to leave an end out and * to leave it open';

function readBound(scanner: Scanner): Value {
  const { at } = scanner;
  const bound = new Value(unescaped(scanner.take(BOUND) ?? '').replaceAll('"', ''));
  if (/^now\b/.test(bound.text) || scanner.sees(/\|\|[+/-]/y)) throw new QueryFault(at, NO_DATE_MATH);
  if (bound.isNumber || bound.period) return bound;
  throw new QueryFault(at, 'expected a number, or a time such as 2026-01-15 or 2026-01-15T10:30:00Z');
}

function readEnd(scanner: Scanner): Value | undefined {
  scanner.skipSpace();
  const end = scanner.take(/\*/y) ? undefined : readBound(scanner);
  scanner.skipSpace();
  return end;
}

function above(bound: Value, inclusive: boolean): ValueTest {
  return inclusive ? (value) => value.compare(bound) >= 0 : (value) => value.compare(bound) > 0;
}

function below(bound: Value, inclusive: boolean): ValueTest {
  return inclusive ? (value) => value.compare(bound) <= 0 : (value) => value.compare(bound) < 0;
}

export function readComparison(scanner: Scanner): ValueTest {
  const side = scanner.take(/[<>]/y) === '>' ? above : below;
  const inclusive = scanner.take(/=/y) !== undefined;
  scanner.skipSpace();
  return side(readBound(scanner), inclusive);
}

export function readRange(scanner: Scanner): ValueTest {
  const { at } = scanner;
  const opening = scanner.take(/[[{]/y);
  const low = readEnd(scanner);
  if (!scanner.take(/TO\b/y)) throw new QueryFault(scanner.at, `expected TO; ${HOW_TO_WRITE}`);
  const high = readEnd(scanner);
  const closing = scanner.take(/[\]}]/y);
  if (!closing) throw new QueryFault(at, `this range is never closed; ${HOW_TO_WRITE}`);
  if (low && high && !below(high, true)(low)) {
    throw new QueryFault(at, 'nothing is in this range; give two numbers or two times, the lower first');
  }
  const isAbove = low && above(low, opening === '[');
  const isBelow = high && below(high, closing === ']');
  return (value) => (!isAbove || isAbove(value)) && (!isBelow || isBelow(value));
}

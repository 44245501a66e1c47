import { Exact, type Level, type Operator } from '@tocsin/contracts';

/** An exact decimal. Counts are numbers, which are quicker. */
export type Value = string | number;

export interface Bound {
  operator: Operator;
  threshold: string;
}

/** The level that a value stands for. */
export interface Condition {
  alarm: Bound;
  warning?: Bound;
  /** A rule that holds goes on holding until the value passes this. */
  recovery?: Bound;
}

/** Negative if `a` is the lesser. Doubles are quicker, and can only be wrong by finding two amounts equal. */
export function compareValues(a: Value, b: Value): number {
  return Number(a) - Number(b) || (String(a) === String(b) ? 0 : new Exact(a).cmp(b));
}

export function holds(value: Value, { operator, threshold }: Bound): boolean {
  const order = compareValues(value, threshold);
  switch (operator) {
    case '>':
      return order > 0;
    case '>=':
      return order >= 0;
    case '<':
      return order < 0;
    case '<=':
      return order <= 0;
    case '=':
    case '==':
      return order === 0;
    case '!=':
      return order !== 0;
  }
}

export function classify({ alarm, warning, recovery }: Condition, value: Value, current: Level): Level {
  if (holds(value, alarm)) return 'in_alarm';
  if (warning && holds(value, warning)) return 'warning';
  if (current === 'ok' || !recovery || holds(value, recovery)) return 'ok';
  return warning ? 'warning' : current;
}

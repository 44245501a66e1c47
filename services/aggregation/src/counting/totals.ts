import type { Decimal } from 'decimal.js';

/** What the values of some events add up to. Without any, only the count is given. */
export interface ValueTotals {
  value_count: number;
  value_sum?: Decimal;
  value_min?: Decimal;
  value_max?: Decimal;
}

export function addValue(totals: ValueTotals, value: Decimal): void {
  totals.value_count += 1;
  totals.value_sum = totals.value_sum?.plus(value) ?? value;
  if (!totals.value_min?.lte(value)) totals.value_min = value;
  if (!totals.value_max?.gte(value)) totals.value_max = value;
}

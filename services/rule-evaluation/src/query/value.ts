import { Exact } from '@tocsin/contracts';
import { type Period, periodOf } from './period';
import { fold } from './words';

const NUMBER = /^[+-]?(\d{1,100}(\.\d{1,100})?|\.\d{1,100})(e[+-]?\d{1,3})?$/i;

export type ValueTest = (value: Value) => boolean;

/** A value in a log entry or a query. Each way to read it is worked out once, when first needed. */
export class Value {
  #folded?: string;
  #number?: number;
  #period?: Period | null;

  constructor(readonly text: string) {}

  get folded(): string {
    return (this.#folded ??= fold(this.text));
  }

  get isNumber(): boolean {
    return !Number.isNaN(this.number);
  }

  get period(): Period | null {
    if (this.#period === undefined) this.#period = periodOf(this.text) ?? null;
    return this.#period;
  }

  private get number(): number {
    return (this.#number ??= NUMBER.test(this.text) ? Number(this.text) : NaN);
  }

  /** Negative when below `bound`, zero when at it, positive when above; NaN unless both are numbers or times. */
  compare(bound: Value): number {
    if (this.isNumber && bound.isNumber) {
      if (this.number !== bound.number) return this.number - bound.number;
      // Long numbers that differ can round to the same double.
      return this.text === bound.text ? 0 : new Exact(this.text).comparedTo(bound.text);
    }
    if (!bound.period || !this.period) return NaN;
    const instant = this.period.first;
    return instant < bound.period.first ? -1 : Number(instant > bound.period.last);
  }
}

import { type Backtest, Exact } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import type { Range } from './range';

const textOf = (value = NaN): string | null => (Number.isFinite(value) ? new Exact(value).toFixed() : null);

/** The lowest and highest value in each step of a range. It is only drawn, so doubles will do. */
export class Series {
  private readonly stepMs: number;
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;

  /** A step is a whole number of `unitMs`. */
  constructor(
    private readonly range: Range,
    points: number,
    unitMs: number,
  ) {
    const lengthMs = range.to - range.from + 1;
    this.stepMs = Math.ceil(lengthMs / points / unitMs) * unitMs;
    const steps = Math.ceil(lengthMs / this.stepMs);
    this.lows = new Float64Array(steps).fill(Infinity);
    this.highs = new Float64Array(steps).fill(-Infinity);
  }

  /** The value stood from one time until just before another. */
  add(value: number, from: number, until = from): void {
    const { lows, highs } = this;
    for (let at = this.stepOf(from), last = this.stepOf(Math.max(from, until - 1)); at <= last; at++) {
      lows[at] = Math.min(lows[at] ?? value, value);
      highs[at] = Math.max(highs[at] ?? value, value);
    }
  }

  /** For the steps that have had no value. */
  fillGaps(value: number): void {
    for (const [at, low] of this.lows.entries()) if (low === Infinity) this.lows[at] = this.highs[at] = value;
  }

  report(): Backtest['series'] {
    const points = Array.from(this.lows, (low, at) => ({
      at: isoTime(this.range.from + at * this.stepMs),
      min: textOf(low),
      max: textOf(this.highs[at]),
    }));
    return { step_ms: this.stepMs, points };
  }

  private stepOf(time: number): number {
    return Math.min(Math.floor((time - this.range.from) / this.stepMs), this.lows.length - 1);
  }
}

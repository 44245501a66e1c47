import type { Value } from './condition';
import { type Measuring, type Sample, sliceSteps, type Steps } from './steps';

/**
 * The total of a window that only moves forward. A highest value cannot be subtracted again, so the older steps
 * are stacked up, each with the total of itself and those after it.
 */
export class Window {
  private readonly steps: Steps;
  /** The index of the oldest step that still counts. */
  private first = 0;
  /** For the steps from `first` on, last to first. The newest step is never among them, since it may still grow. */
  private readonly stack: unknown[] = [];
  /** Of the steps after the stack. */
  private rest: unknown;

  /** It starts with those of the steps that count at the time `at`. */
  constructor(
    private readonly measuring: Measuring,
    steps: Steps,
    at: number,
  ) {
    const { times } = steps;
    const first = times.findLastIndex((time) => measuring.timing.findExit(time) <= at) + 1;
    this.steps = sliceSteps(steps, first, times.findLastIndex((time) => time <= at) + 1);
    for (const part of this.steps.parts) this.rest = this.merge(this.rest, part);
  }

  get value(): Value | null {
    return this.measuring.reducer.measure(this.merge(this.stack.at(-1), this.rest));
  }

  /** When its oldest step leaves. */
  get nextExit(): number {
    const time = this.steps.times[this.first];
    return time === undefined ? Infinity : this.measuring.timing.findExit(time);
  }

  add({ at, part }: Sample): void {
    const { times, parts } = this.steps;
    const last = times.length - 1;
    const isSameStep = last >= this.first && (times[last] ?? 0) >= this.measuring.timing.startStep(at);
    times[isSameStep ? last : last + 1] = at;
    parts[isSameStep ? last : last + 1] = isSameStep ? this.merge(parts[last], part) : part;
    this.rest = this.merge(this.rest, part);
  }

  moveTo(at: number): void {
    const { parts } = this.steps;
    while (this.nextExit <= at) {
      if (this.stack.length === 0) {
        for (let index = parts.length - 2; index >= this.first; index--)
          this.stack.push(this.merge(parts[index], this.stack.at(-1)));
        this.rest = this.stack.length > 0 ? parts.at(-1) : undefined;
      }
      this.stack.pop();
      this.first += 1;
    }
  }

  private merge(a: unknown, b: unknown): unknown {
    return a === undefined || b === undefined ? (a ?? b) : this.measuring.reducer.merge(a, b);
  }
}

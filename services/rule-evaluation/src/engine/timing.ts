import { DAY, durationMs, floorTo, HOUR, MINUTE, SECOND, type WindowRule } from '@tocsin/contracts';
import { DateTime } from 'luxon';

/** How a window is cut into steps, and when a step leaves it. */
export interface Timing {
  lengthMs: number;
  /** Zero for a calendar period, which is one step. */
  stepMs: number;
  startStep(at: number): number;
  /** When a step whose last signal came at this time stops counting. */
  findExit(at: number): number;
  /** The start of the window that ends at this time. */
  startWindow(at: number): number;
}

/** Few sizes, so that rules with different windows can share their series. */
const STEPS_MS = [SECOND, 5 * SECOND, 15 * SECOND, MINUTE, 5 * MINUTE, 15 * MINUTE, HOUR, 6 * HOUR];
export const STEPS_PER_WINDOW = 60;

export function slide(lengthMs: number): Timing {
  const stepMs = STEPS_MS.findLast((size) => size * STEPS_PER_WINDOW <= lengthMs) ?? SECOND;
  return {
    lengthMs,
    stepMs,
    startStep: (at) => floorTo(stepMs, at),
    findExit: (at) => at + lengthMs,
    startWindow: (at) => at - lengthMs,
  };
}

const LONGEST_PERIOD_MS = { day: DAY + HOUR, week: 7 * DAY + HOUR, month: 31 * DAY + HOUR };

function followCalendar(period: keyof typeof LONGEST_PERIOD_MS, zone: string): Timing {
  // Finding a period is slow, and most times are in the last two.
  let recent: { start: number; end: number }[] = [];
  function findPeriod(at: number): { start: number; end: number } {
    const known = recent.find(({ start, end }) => at >= start && at < end);
    if (known) return known;
    const start = DateTime.fromMillis(at, { zone }).startOf(period);
    const found = { start: start.toMillis(), end: start.endOf(period).toMillis() + 1 };
    recent = [found, ...recent.slice(0, 1)];
    return found;
  }
  const startStep = (at: number): number => findPeriod(at).start;
  return {
    lengthMs: LONGEST_PERIOD_MS[period],
    stepMs: 0,
    startStep,
    findExit: (at) => findPeriod(at).end,
    startWindow: startStep,
  };
}

export function createTiming(rule: Pick<WindowRule, 'window' | 'period' | 'time_zone'>): Timing {
  return rule.period
    ? followCalendar(rule.period, rule.time_zone ?? 'utc')
    : slide(durationMs(rule.window ?? ''));
}

/** The timing of the longest window that has these steps. A series keeps that much, for any rule that joins it. */
export function widen(timing: Timing): Timing {
  const next = STEPS_MS.find((size) => size > timing.stepMs);
  if (timing.stepMs === 0) return timing;
  return slide(next === undefined ? Math.max(timing.lengthMs, 90 * DAY) : next * STEPS_PER_WINDOW - 1);
}

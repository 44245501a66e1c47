import type { Level } from '@tocsin/contracts';

/** Where a rule stands for one subject. Times are those of the signals. */
export interface State {
  level: Level;
  /** Since when the value has been at the warning level or above. */
  warningSince?: number;
  alarmSince?: number;
  /** Since when it has been clear, while the level is not yet `ok`. */
  clearSince?: number;
}

export interface Waits {
  forMs: number;
  keepFiringMs: number;
}

export interface Change {
  at: number;
  level: Level;
}

export const RANK: Record<Level, number> = { ok: 0, warning: 1, in_alarm: 2 };

/** Takes in the level that the value stands for. Null means no data, which neither fires nor clears. */
export function observe(state: State, target: Level | null, at: number): State {
  return {
    level: state.level === 'in_alarm' && target === 'warning' ? 'warning' : state.level,
    warningSince: target === 'warning' || target === 'in_alarm' ? (state.warningSince ?? at) : undefined,
    alarmSince: target === 'in_alarm' ? (state.alarmSince ?? at) : undefined,
    clearSince: target === 'ok' && state.level !== 'ok' ? (state.clearSince ?? at) : undefined,
  };
}

/** The level that it takes next, and when, if the value stays as it is. Each level has its own wait. */
export function findNextChange(state: State, { forMs, keepFiringMs }: Waits): Change | undefined {
  const { level, warningSince, alarmSince, clearSince } = state;
  if (clearSince !== undefined) return { at: clearSince + keepFiringMs, level: 'ok' };
  if (level === 'ok' && warningSince !== undefined && warningSince < (alarmSince ?? Infinity))
    return { at: warningSince + forMs, level: 'warning' };
  if (level !== 'in_alarm' && alarmSince !== undefined) return { at: alarmSince + forMs, level: 'in_alarm' };
  return undefined;
}

export function changeLevel(state: State, level: Level): State {
  return { ...state, level, clearSince: undefined };
}

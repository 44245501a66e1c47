import { type Alert, durationMs, Exact, HOUR, type TenantSettings } from '@tocsin/contracts';

type Standing = Pick<Alert, 'occurrence_count' | 'severity'>;

/** How the alert stood when the model was last asked about it. */
export type Generation = Standing & { generated_at: Date };

export function needsSummary(
  { occurrence_count: count, severity }: Standing,
  last: Generation | undefined,
  triggers: TenantSettings['summary_triggers'],
  now: number,
): boolean {
  if (!last || (triggers.severity_change && severity !== last.severity)) return true;
  if (new Exact(triggers.growth).times(last.occurrence_count).lte(count)) return true;
  return (
    now - last.generated_at.getTime() > durationMs(triggers.max_age) && count >= triggers.min_occurrences
  );
}

const PAUSES_MS = [10_000, 60_000, 300_000];

/** When to try again after so many attempts, if at all. The server may ask for a longer pause. */
export function retryAt(attempts: number, askedMs: number, now: number): number | undefined {
  const pause = PAUSES_MS[attempts - 1];
  return pause === undefined ? undefined : now + Math.max(pause, Math.min(askedMs, HOUR));
}

import { type Alert, durationMs, type Escalation, HOUR, type TenantSettings } from '@tocsin/contracts';
import { isoTime, say } from '@tocsin/runtime';
import type { StoredAlert } from '../alerts/versions';
import { deadlineReason } from '../describing/factors';

type Rules = Pick<TenantSettings, 'escalation' | 'language'>;
type Aging = Pick<
  StoredAlert,
  'created_at' | 'urgency_context' | 'response_time_seconds' | 'metadata' | 'deadline_step'
>;

export interface Boost {
  points: number;
  reason: string;
  /** When time alone will next change it. */
  changesAt: number | null;
  /** What the deadline would give, were there no time of grace. Undefined without a deadline. */
  deadlineStep?: number;
}

const MAX_HISTORY = 20;

/**
 * The highest step of age plus the highest step of the deadline. A new alert first gets time to be answered. One
 * that somebody has answered is not being ignored, so its age adds nothing more.
 */
export function boostOf(alert: Aging, { escalation, language }: Rules, now: number): Boost {
  const opened = Date.parse(alert.created_at);
  const deadline = Date.parse(alert.urgency_context.deadline ?? '');
  const graceEnd = opened + durationMs(escalation.grace);
  const byAge = escalation.age.map(({ after, boost }) => ({ at: opened + durationMs(after) + 1, boost }));
  const byDeadline = escalation.deadline.map(({ within, boost }) => ({
    at: deadline - durationMs(within),
    boost,
  }));
  const [ageStep = 0, deadlineStep = 0] = [byAge, byDeadline].map((steps) =>
    Math.max(0, ...steps.filter(({ at }) => at <= now).map(({ boost }) => boost)),
  );

  const isAnswered = alert.response_time_seconds != null;
  const ageSoFar = Math.max(
    0,
    (alert.metadata.escalation?.boost_applied ?? 0) - (alert.deadline_step ?? deadlineStep),
  );
  const forAge = now < graceEnd ? 0 : isAnswered ? Math.min(ageStep, ageSoFar) : ageStep;
  const forDeadline = now < graceEnd ? 0 : deadlineStep;

  const coming = [...(isAnswered ? [] : byAge), ...byDeadline]
    .map(({ at }) => Math.max(at, graceEnd))
    .filter((at) => at > now);
  const reasons = [
    forAge > 0 && say(language, 'tocsin.escalation.age', { hours: Math.floor((now - opened) / HOUR) }),
    forDeadline > 0 && deadlineReason((deadline - now) / HOUR, language),
  ];
  return {
    points: Math.min(forAge + forDeadline, escalation.max_boost),
    reason: reasons.filter(Boolean).join('; '),
    changesAt: coming.length > 0 ? Math.min(...coming) : null,
    deadlineStep: Number.isNaN(deadline) ? undefined : Math.min(deadlineStep, escalation.max_boost),
  };
}

/** The alert's record of escalation, with a line added if the boost has changed. */
export function recordOf(
  alert: Pick<Alert, 'created_at' | 'metadata' | 'priority_score' | 'priority_breakdown' | 'language'>,
  reason: string,
  now: number,
): Escalation | undefined {
  const { created_at, priority_score: priority, language } = alert;
  const { base_score, escalation_boost: boost } = alert.priority_breakdown;
  const before = alert.metadata.escalation;
  const scores = { original_priority: base_score, current_priority: priority };
  if (boost === (before?.boost_applied ?? 0)) return before && { ...before, ...scores };

  const initial = {
    timestamp: created_at,
    priority: base_score,
    boost: 0,
    reason: say(language, 'tocsin.escalation.initial'),
  };
  const line = {
    timestamp: isoTime(now),
    priority,
    boost,
    reason: reason || say(language, 'tocsin.escalation.none'),
  };
  return {
    is_escalated: boost > 0,
    escalation_level: (before?.escalation_level ?? 0) + Number(boost > (before?.boost_applied ?? 0)),
    escalation_reason: line.reason,
    ...scores,
    boost_applied: boost,
    escalated_at: line.timestamp,
    escalation_history: [...(before?.escalation_history ?? [initial]), line].slice(-MAX_HISTORY),
  };
}

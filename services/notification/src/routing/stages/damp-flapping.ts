import { rankLevel } from '../../incidents/incident';
import { CALM_MS, whileFlapping } from '../flaps';
import type { Decision, Routing } from '../state';
import type { Call } from './find-recipients';

const FLAPPING = { code: 'flapping' } as const;

/** While an alert's thread flaps, a channel gets one notice of that, and another only for a higher level. Reminders pause. */
export function dampFlapping(call: Call, { alert, state, flap: thread, now }: Routing): Call {
  const { channel, followUp } = call;
  const before = state.told[channel.id];
  const flap = call.dampsFlapping ? whileFlapping(thread, now) : undefined;
  if (followUp) return flap ? { ...call, status: 'omitted' } : call;
  const mark = (occasion: 'flapping' | 'settled'): Call => ({
    ...call,
    notice: { ...call.notice, occasion },
    turn: occasion,
  });
  const isWorse = state.call.type === 'alert.escalated' && state.since > (before?.at ?? now);
  // The channel may have this very alert as acknowledged, so it must hear that it needs attention again.
  const callsAgain = before?.flap === 'notice' && (state.call.occasion === 'unacknowledged' || isWorse);
  if (!flap) return before?.flap && !callsAgain ? mark('settled') : call;

  const told = { at: now, ...call.told, round: null, flap: 'notice' } as const;
  if ((flap.noticed[channel.id] ?? -1) < rankLevel(alert.priority_level))
    return { ...mark('flapping'), told };
  if (callsAgain) return { ...call, told: { ...told, round: state.round } };
  return {
    ...mark('flapping'),
    status: before?.flap === 'notice' ? 'omitted' : 'suppressed',
    reason: FLAPPING,
    told: { ...told, flap: before ? (before.flap ?? 'notice') : 'damped' },
  };
}

/** The alert that had the flapping notice stands for its thread until that is calm, so its resolve waits. */
export function dampFlappingEnd(decision: Decision, { alert, state, flap: thread, now }: Routing): Decision {
  const { channel, notice } = decision;
  const told = state.told[channel.id];
  const holdUntil = (dueAt: number): Decision => ({ ...decision, status: 'held', dueAt, reason: FLAPPING });
  const suppressed: Decision = { ...decision, status: 'suppressed', reason: FLAPPING };
  if (!told?.flap || told.incidentId !== decision.incident?.id) return decision;
  if (told.flap === 'damped') return decision.reason.code === 'told_of_incident' ? decision : suppressed;
  if (!thread || notice.type !== 'alert.resolved') return decision;
  const flap = whileFlapping(thread, now);
  if (flap) return holdUntil(flap.calmAt);

  const isLastWord = thread.lastHeard[channel.id] === alert.id;
  if (isLastWord && thread.open.length === 0)
    return { ...decision, notice: { ...notice, occasion: 'settled' } };
  if (channel.kind.tracksAlerts) return decision;
  // People would read it as the end of the trouble, which has opened again.
  return isLastWord ? holdUntil(now + CALM_MS) : suppressed;
}

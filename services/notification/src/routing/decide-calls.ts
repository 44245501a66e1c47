import type { Routing } from './state';
import { dampFlapping } from './stages/damp-flapping';
import { type Call, findRecipients } from './stages/find-recipients';
import type { Path } from './stages/list-candidates';
import { toReason } from './stages/mute';
import { pageOnce, skipKnownRuns } from './stages/tell-once';

type Stage = (call: Call, routing: Routing) => Call;

/** A program that gets the changes of a balance does not get the alert about them as well. */
const leaveToBalanceChanges: Stage = (call) =>
  call.told?.hasBalanceChanges && !call.followUp ? { ...call, status: 'omitted' } : call;

/** The channel is still owed the call, so it gets it when the mute ends. */
const applyMute: Stage = (call, { mute }) =>
  mute ? { ...call, status: 'suppressed', reason: toReason(mute), told: undefined } : call;

const applyHold: Stage = (call) => {
  if (!call.hold) return call;
  const { until, reason } = call.hold;
  const waiting = { ...call, reason, told: undefined };
  return until === Infinity
    ? { ...waiting, status: 'suppressed' }
    : { ...waiting, status: 'held', dueAt: until };
};

/** The first of these that keeps a call back has the last word. */
const STAGES: Stage[] = [leaveToBalanceChanges, applyMute, dampFlapping, applyHold, skipKnownRuns, pageOnce];

/** What each channel is to hear of an active alert. */
export function decideCalls(paths: readonly Path[], routing: Routing): Call[] {
  return findRecipients(paths, routing).map((first) =>
    STAGES.reduce((call, stage) => (call.status === 'pending' ? stage(call, routing) : call), first),
  );
}

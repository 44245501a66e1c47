import { groupBy } from '@tocsin/runtime';
import { toBalanceView } from '../../balances/view';
import type { Decision, Routing } from '../state';
import { type Candidate, listCandidates, type Path } from './list-candidates';
import { matchRoutes } from './match-routes';

/** A decision to send, which later stages may still overturn. */
export interface Call extends Decision, Pick<Candidate, 'hold' | 'followUp'> {
  dampsFlapping: boolean;
}

const isStep = ({ followUp }: Candidate): boolean => followUp?.occasion === 'unanswered';

/** First a step, then a message of its own, then one of a group, and last a reminder. */
function rankByUrgency(candidate: Candidate): number {
  const { followUp, path, isDigest } = candidate;
  if (followUp) return isStep(candidate) ? 0 : 3;
  return path?.route.grouping || isDigest ? 2 : 1;
}

/** The soonest, and of those the most urgent. */
function choose(candidates: readonly Candidate[]): Candidate | undefined {
  if (candidates.length <= 1) return candidates[0];
  const dueAt = ({ hold }: Candidate): number => Math.min(hold?.until ?? 0, Number.MAX_VALUE);
  return candidates.toSorted((a, b) => dueAt(a) - dueAt(b) || rankByUrgency(a) - rankByUrgency(b))[0];
}

/** Whether one of the routes also passes on the changes of balance behind the alert. */
function carriesBalance(candidates: readonly Candidate[], { alert, policy }: Routing): boolean {
  // One that is raised again for a wallet that has stayed low has no change behind it.
  if (alert.kind !== 'balance' || alert.metadata.raised_again) return false;
  const routes = matchRoutes(toBalanceView(alert, alert.subject, alert.level ?? 'ok'), policy);
  return candidates.some(({ path, followUp }) => path && !followUp && routes.includes(path.route));
}

/** One route that turns it off is enough. Where none says, it is on for people and off for programs. */
function dampsFlapping(chosen: Candidate, candidates: readonly Candidate[]): boolean {
  if (isStep(chosen)) return false;
  const settings = candidates.flatMap(({ path }) => path?.route.dampsFlapping ?? []);
  return settings.length > 0 ? settings.every(Boolean) : !chosen.channel.kind.isProgram;
}

/** `candidates` are all those of the chosen one's channel. */
function toCall(chosen: Candidate, candidates: readonly Candidate[], routing: Routing): Call {
  const { state, incidents, now } = routing;
  const { channel, reason, hold, followUp, isDigest } = chosen;
  const before = state.told[channel.id];
  // A pager knows the problem under the id that it first heard, and must hear its end under that.
  const incidentId = before && !channel.kind.lists ? before.incidentId : chosen.incident?.id;
  const hasBalanceChanges =
    channel.kind.isProgram && (before ? before.hasBalanceChanges : carriesBalance(candidates, routing));
  return {
    channel,
    reason,
    hold,
    followUp,
    incident: (followUp && chosen.incident) ?? incidents.find(({ id }) => id === incidentId),
    status: 'pending',
    notice: {
      type: isStep(chosen) ? 'alert.escalated' : state.call.type,
      timestamp: state.call.timestamp,
      occasion: followUp?.occasion ?? state.call.occasion ?? (isDigest ? 'digest' : undefined),
    },
    turn: followUp && `${followUp.occasion} ${followUp.at}`,
    told: {
      round: state.round,
      at: now,
      incidentId,
      hasBalanceChanges: hasBalanceChanges || undefined,
      name: channel.stored ? undefined : channel.name,
    },
    dampsFlapping: dampsFlapping(chosen, candidates),
  };
}

/** One call for each channel that is owed one, however many ways lead to it. */
export function findRecipients(paths: readonly Path[], routing: Routing): Call[] {
  const { told, round } = routing.state;
  const byChannel = groupBy(listCandidates(paths, routing), ({ channel }) => channel.id);
  return [...byChannel].flatMap(([id, candidates]) => {
    // A channel that has been told in this round is owed only steps and reminders.
    const chosen = choose(
      told[id]?.round === round ? candidates.filter(({ followUp }) => followUp) : candidates,
    );
    return chosen ? toCall(chosen, candidates, routing) : [];
  });
}

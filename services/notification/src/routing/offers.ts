import { type Alert, durationMs, type Route } from '@tocsin/contracts';
import { digestOf, isInFuture } from '@tocsin/runtime';
import { matches } from '../policy/match';
import { balanceView } from './balance-view';
import { type Leg, roundOf } from './course';
import { type Group, groupOf, type Windows } from './groups';

/** A reason for one channel to hear of an alert, and from when. */
export interface Offer {
  channel: string;
  reason: string;
  timedAt: number;
  /** For a channel that can list several alerts in a message. */
  gathered?: { group: Group; dueAt: number; isDigest: boolean };
  /** The group in which its acknowledgement and resolve are to go. */
  group?: Group;
  dampsFlapping?: boolean | null;
  /** Its route also passes on the changes of balance behind the alert. */
  carriesBalance?: boolean;
  /** It is made even to a channel that has been told. `turn` tells one from the next. */
  again?: { occasion: 'unanswered' | 'reminder'; turn: string };
}

export interface Moment {
  now: number;
  isMuted: boolean;
  windows: Windows;
}

interface Progress {
  leg: Leg;
  offers: Offer[];
  /** When it has more to offer. */
  nextAt: number[];
}

function timed(route: Route, alert: Alert, before: Leg | undefined, { now, windows }: Moment): Leg {
  const basis = digestOf(roundOf(alert), JSON.stringify(route));
  const scheduled = route.timing === 'smart' && alert.scheduled_send_time;
  const timedAt = Math.max(now, scheduled ? Date.parse(scheduled) : now);
  // It can be later than that only if the clock has been set back.
  if (before?.basis === basis && !isInFuture(before.timedAt, timedAt)) return before;
  const group = groupOf(route, alert);
  const dueAt = group && timedAt === now ? windows.join(group, alert.priority_level === 'critical') : timedAt;
  return { steps: 0, ...before, basis, timedAt, dueAt };
}

function firstOffers(route: Route, alert: Alert, { timedAt, dueAt }: Leg): Offer[] {
  const group = groupOf(route, alert);
  const isDigest = route.timing === 'smart' && alert.timing_decision === 'batch_for_digest';
  const within = isDigest ? { key: digestOf(alert.tenant_id, 'digest'), labels: {}, waitMs: 0 } : group;
  const carriesBalance =
    alert.kind === 'balance' && matches(route.match, balanceView(alert, alert.subject, alert.level ?? 'ok'));
  return route.channels.map((channel) => ({
    ...{
      channel,
      reason: `route "${route.name}"`,
      timedAt,
      group,
      carriesBalance,
      dampsFlapping: route.damp_flapping,
    },
    gathered: within && { group: within, dueAt, isDigest },
  }));
}

/** Escalation steps and reminders. While the alert is muted they are offered but not counted, so they stay due. */
function followUp(route: Route, alert: Alert, before: Leg, { now, isMuted }: Moment): Progress {
  const startedAt = Math.min(before.startedAt ?? now, now);
  const remindedAt = Math.min(before.remindedAt ?? now, now);
  const group = groupOf(route, alert);
  const offersTo = (channels: string[], what: string, again: Offer['again']): Offer[] =>
    channels.map((channel) => ({
      ...{ channel, reason: `route "${route.name}", ${what}`, timedAt: now, group, again },
      gathered: group && { group, dueAt: now, isDigest: false },
    }));

  const stepTimes = route.escalation.map(({ after }) => startedAt + durationMs(after));
  const steps = Math.max(before.steps, stepTimes.filter((at) => at <= now).length);
  const offers = route.escalation.slice(0, steps).flatMap(({ channels }, at) => {
    const again = { occasion: 'unanswered', turn: `${route.id} step ${at}` } as const;
    return at < before.steps ? [] : offersTo(channels, `step ${at + 1}`, again);
  });

  // An alert that a later one has taken over from leaves the reminding to that one.
  const repeatMs = route.repeat && !alert.next_alert_id ? durationMs(route.repeat) : Infinity;
  const reminds = remindedAt + repeatMs <= now;
  if (reminds) {
    const reached = [route, ...route.escalation.slice(0, steps)].flatMap(({ channels }) => channels);
    offers.push(
      ...offersTo(reached, 'reminder', { occasion: 'reminder', turn: `${route.id} ${remindedAt}` }),
    );
  }
  if (isMuted) return { leg: before, offers, nextAt: [] };
  const leg = { ...before, startedAt, steps, remindedAt: reminds ? now : remindedAt };
  return { leg, offers, nextAt: [stepTimes[steps] ?? Infinity, leg.remindedAt + repeatMs] };
}

function advance(route: Route, alert: Alert, before: Leg | undefined, moment: Moment): Progress {
  const leg = timed(route, alert, before, moment);
  const first = firstOffers(route, alert, leg);
  if (route.escalation.length === 0 && !route.repeat) return { leg, offers: first, nextAt: [] };
  if (leg.startedAt === undefined && leg.dueAt > moment.now)
    return { leg, offers: first, nextAt: [leg.dueAt] };
  const later = followUp(route, alert, leg, moment);
  return { ...later, offers: [...first, ...later.offers] };
}

/** What an active alert's rule and routes have for channels at this moment. */
export function offersFor(
  alert: Alert,
  routes: readonly Route[],
  legs: Record<string, Leg>,
  moment: Moment,
): { offers: Offer[]; legs: Record<string, Leg>; nextAt: number[] } {
  const progress = routes
    .filter(({ match }) => matches(match, alert))
    .map((route) => ({ id: route.id, ...advance(route, alert, legs[route.id], moment) }));
  return {
    offers: [
      ...alert.channels.map((channel) => ({ channel, reason: 'its rule', timedAt: moment.now })),
      ...progress.flatMap(({ offers }) => offers),
    ],
    legs: Object.fromEntries(progress.map(({ id, leg }) => [id, leg])),
    nextAt: progress.flatMap(({ nextAt }) => nextAt),
  };
}

import type { Step } from '@tocsin/contracts';
import { counted, howLong, quoted, stepsOf, when } from '@tocsin/runtime';
import type { Logged } from './log';
import { nameContent, explainHindrance, explainRouting } from './reasons';

const step = stepsOf('notification');

type Said = [at: Date | number | string, outcome: Step['outcome'], reason: string];

const WAITS = {
  group: 'its group',
  business_hours: 'business hours',
  digest_time: 'the digest',
  route_hours: "its route's hours",
  flapping: 'the flapping to end',
};

/** A held delivery makes way for the one that is sent, which remembers the wait. */
function explainWait(delivery: Logged): Said[] {
  const { created_at, happened_at, channel, reason } = delivery;
  if (!reason.waitedFor) return [];
  const length = howLong(created_at.getTime() - happened_at.getTime());
  return [
    [
      happened_at,
      'held',
      `For ${quoted(channel)}, ${nameContent(delivery)} waited ${length} for ${WAITS[reason.waitedFor]}.`,
    ],
  ];
}

function explainAttempts(delivery: Logged): Said[] {
  const { tries, channel } = delivery;
  return tries.flatMap(({ number, at, outcome, answer }, position): Said[] => {
    const skipped = number - (tries[position - 1]?.number ?? 0) - 1;
    const gap: Said[] =
      skipped > 0
        ? [[at, 'omitted', `${counted(skipped, 'attempt is', 'attempts are')} left out here.`]]
        : [];
    const attempt = `Attempt ${number} to send ${nameContent(delivery)} to ${quoted(channel)}`;
    const said: Record<typeof outcome, [Step['outcome'], string]> = {
      sent: ['sent', `${attempt} succeeded: ${answer}.`],
      retry: ['retry', `${attempt} failed: ${answer}.`],
      final: ['failed', `${attempt} failed for good: ${answer}.`],
      interrupted: ['retry', `${attempt} was cut short, so it may or may not have arrived.`],
    };
    return [...gap, [at, ...said[outcome]]];
  });
}

/** How a pending or failed delivery stands. */
export function explainStatus(delivery: Logged, now: number): string {
  const { id, status, attempts, sending, last_error, next_attempt_at, paused_until } = delivery;
  const [channel, content] = [quoted(delivery.channel), nameContent(delivery)];
  if (status === 'failed')
    return `${channel} did not get ${content}: ${last_error}. Once that is mended, POST /api/v1/deliveries/${id}/retry sends it.`;
  if (sending) return `An attempt to send ${content} to ${channel} is under way.`;
  const dueAt = Math.max(next_attempt_at?.getTime() ?? 0, paused_until?.getTime() ?? 0);
  if (attempts > 0 && last_error)
    return `${channel} has not taken ${content} in ${counted(attempts, 'attempt')} (${last_error}). The next is due at ${when(dueAt, now)}.`;
  if (dueAt <= now)
    return `In the queue of ${channel}, ${content} waits for an earlier message or for the rate limit.`;
  const cause =
    dueAt === paused_until?.getTime() ? 'the receiver has asked for a pause' : 'its group is gathering';
  return `${channel} gets ${content} at ${when(dueAt, now)}: ${cause} until then.`;
}

function explainDelivery(delivery: Logged, now: number): Said[] {
  const { status, created_at, updated_at } = delivery;
  if (status === 'held' || status === 'suppressed') return [[created_at, ...explainHindrance(delivery, now)]];
  const said: Said[] = [
    ...explainWait(delivery),
    [created_at, 'routed', explainRouting(delivery)],
    ...explainAttempts(delivery),
  ];
  if (status === 'failed') said.push([updated_at, 'failed', explainStatus(delivery, now)]);
  if (status === 'pending') said.push([now, 'waiting', explainStatus(delivery, now)]);
  return said;
}

export function listDeliverySteps(delivery: Logged, now: number): Step[] {
  const links = {
    alert_id: delivery.alert_id ?? undefined,
    delivery_id: delivery.id,
    channel: delivery.channel,
  };
  return explainDelivery(delivery, now).map(([at, outcome, reason]) => step(at, outcome, reason, links));
}

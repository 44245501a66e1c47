import type { Alert, Concern, Ending } from '@tocsin/contracts';
import { counted, indexBy, listed, quoted, sentences, unique, when } from '@tocsin/runtime';
import { explainStatus } from './delivery-steps';
import type { Logged } from './log';
import { nameContent, explainHindrance } from './reasons';

function isAbout(about: Concern['about'], { type, level }: Logged): boolean {
  const isEnd = level ? level === 'ok' : type === 'alert.resolved';
  return about === 'end' ? isEnd : !isEnd && type !== 'alert.acknowledged';
}

/** As in `"ops" and "lead" were told, the first at 09:00:00 UTC.`. */
function describeTold(sent: readonly Logged[], now: number): string | undefined {
  const [first] = sent;
  if (!first) return undefined;
  const channels = unique(sent.map(({ channel }) => quoted(channel)));
  const content = nameContent(first);
  const at = when(first.updated_at, now);
  const news = content === 'the alert' ? '' : `, with ${content}`;
  return channels.length === 1
    ? `${listed(channels)} was told at ${at}${news}.`
    : `${listed(channels)} were told, the first at ${at}${news}.`;
}

/** Why a delivery has not gone, and whether it still will. */
function findObstacle(delivery: Logged, alert: Alert | undefined, now: number): Ending {
  const { status } = delivery;
  if (status === 'pending' || status === 'failed')
    return { status: status === 'pending' ? 'waiting' : 'not_told', why: explainStatus(delivery, now) };
  const [outcome, why] = explainHindrance(delivery, now);
  if (delivery.reason.code === 'known_incident') return { status: 'told_earlier', why };
  if (outcome !== 'silenced' && outcome !== 'inhibited')
    return { status: status === 'held' ? 'waiting' : 'not_told', why };
  const sequel =
    alert?.status === 'active'
      ? 'It is sent when that ends, if it is still active.'
      : `It was ${alert?.status} meanwhile.`;
  return { status: 'not_told', why: `${why} ${sequel}` };
}

/** What the deliveries come to; nothing, when none of them is to the point. */
export function findEnding(
  alert: Alert | undefined,
  all: readonly Logged[],
  { about, since }: Concern,
  now: number,
): Ending | undefined {
  const deliveries = all.filter((delivery) => isAbout(about, delivery));
  const sent = deliveries.filter(({ status }) => status === 'sent');
  // A reminder would have gone out without the signal that is asked about.
  const isNews = ({ updated_at, occasion }: Logged): boolean =>
    since === undefined ||
    (updated_at.getTime() >= since && occasion !== 'reminder' && occasion !== 'unanswered');

  const latest = [...indexBy(deliveries, ({ channel }) => channel).values()];
  const obstacles = latest
    .filter(({ status }) => status !== 'sent')
    .map((delivery) => findObstacle(delivery, alert, now))
    .sort((a, b) => Number(b.status === 'waiting') - Number(a.status === 'waiting'));
  const [obstacle] = obstacles;
  const others =
    obstacles.length > 1 &&
    `${counted(obstacles.length - 1, 'other channel has', 'other channels have')} not had it either.`;

  const [told, earlier] = [describeTold(sent.filter(isNews), now), describeTold(sent, now)];
  if (told) return { status: 'told', why: sentences(told, obstacle?.why, others) };
  if (earlier)
    return {
      status: 'told_earlier',
      why: sentences('It belongs to an alert that was already known:', earlier, obstacle?.why, others),
    };
  return obstacle && { ...obstacle, why: sentences(obstacle.why, others) };
}

import { type Load, makeLoad, prepare, USUAL } from './load';
import { paced, pacedLatency } from './pace';
import { prometheusLatency } from './peers/prometheus';
import { type Benchmark, onRig, percentile, ratio, type Rig } from './rig';

const EVENTS_PER_SECOND = 5000;
const PROBES_PER_SECOND = 10;
const [WARM_UP_SECONDS, SECONDS] = [15, 60];

/** With 10,000 rules, of which 20 watch each event. */
export function steadyLoad(seconds: number): Load {
  return makeLoad({ ...USUAL, events: seconds * EVENTS_PER_SECOND, perMessage: 50, rulePairs: 10 });
}

/** Gives the times of deciding events that are sent meanwhile. */
export async function sendSteadily(rig: Rig, load: Load, meanwhile?: () => Promise<void>): Promise<number[]> {
  const far = await prepare(rig, load);
  const [times] = await Promise.all([
    pacedLatency((load.events / EVENTS_PER_SECOND) * PROBES_PER_SECOND, PROBES_PER_SECOND, () => far.cross()),
    paced(load.messages, EVENTS_PER_SECOND / load.perMessage, (message) =>
      rig.publisher.publish('event.load', message),
    ),
    meanwhile?.(),
  ]);
  await far.untilOut();
  await far.check();
  return times.slice(WARM_UP_SECONDS * PROBES_PER_SECOND);
}

export const loaded: Benchmark = async () => {
  const peer = await prometheusLatency();
  const times = await onRig((rig) => sendSteadily(rig, steadyLoad(WARM_UP_SECONDS + SECONDS)))();
  const slow = percentile(times, 0.99);
  return [
    {
      name: 'At 5,000 events a second with 10,000 rules, event to webhook, 99th percentile',
      value: slow,
      unit: 'ms',
    },
    { name: 'The same, median', value: percentile(times, 0.5), unit: 'ms' },
    peer,
    ratio('That percentile is sooner', peer.value / slow, { atLeast: 5 }),
  ];
};

import { pacedLatency } from './pace';
import { prometheusLatency } from './peers/prometheus';
import { installProbe } from './probe';
import { type Benchmark, expectSame, onRig, percentile, ratio, type Rig } from './rig';

const [WARM_UP, SAMPLES, PER_SECOND] = [200, 300, 10];

export async function idleLatency(rig: Rig): Promise<{ cold: number[]; times: number[] }> {
  const probe = await installProbe(rig);
  const cold = await pacedLatency(WARM_UP, PER_SECOND, () => probe.cross());
  const times = await pacedLatency(SAMPLES, PER_SECOND, () => probe.cross());
  expectSame('webhooks received', rig.webhook.accepted.length, WARM_UP + SAMPLES);
  return { cold, times };
}

export const latency: Benchmark = async () => {
  const peer = await prometheusLatency();
  const { cold, times } = await onRig(idleLatency)();
  const median = percentile(times, 0.5);
  return [
    { name: 'Deciding event to webhook, median', value: median, unit: 'ms', target: { atMost: 60 } },
    { name: 'The same, 99th percentile', value: percentile(times, 0.99), unit: 'ms' },
    {
      name: `The same, median of the first ${WARM_UP} after a start`,
      value: percentile(cold, 0.5),
      unit: 'ms',
    },
    peer,
    ratio('Tocsin is sooner', peer.value / median, { atLeast: 35 }),
  ];
};

import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { SECOND } from '@tocsin/contracts';
import { type Api } from '@tocsin/testkit';
import { untilPassedOn } from './passed-on';
import { megabytesOf, servicesUnder } from './memory';
import { installProbe, sampleLatency } from './probe';
import { onRig, countedEvents, expectSame, percentile } from './rig';

const SECONDS = 90;
const PAUSE_MS = 500;
const BROKER_MESSAGES = 8;

/** Without ids, so that the same bytes count each time. 60,000 of them come close to the largest body. */
function bodyOf(events: number): Buffer {
  const event = (n: number): object => ({
    event_type: 'load',
    subjects: { customer: `customer-${n % 1000}` },
    metadata: { file_type: 'pdf', note: 'x'.repeat(140) },
  });
  return Buffer.from(JSON.stringify(Array.from({ length: events }, (_, n) => event(n))));
}

const SETUP = { settings: { NODE_OPTIONS: '--max-old-space-size=256', TOCSIN_BACKLOG_MB: '64' } };

export const overload = onRig(async (rig) => {
  const probe = await installProbe(rig);
  const pids = (): string =>
    servicesUnder(rig.pid)
      .map(({ pid }) => pid)
      .join();
  const pidsAtStart = pids();
  const [large, small] = [bodyOf(60_000), bodyOf(2000)];
  const senders: [tenant: string, count: number, body: Buffer, headers?: Record<string, string>][] = [
    ['large', 8, large],
    ['zipped', 8, gzipSync(large), { 'content-encoding': 'gzip' }],
    ['small', 128, small],
  ];
  const end = performance.now() + SECONDS * SECOND;
  const tally = { accepted: 60_000 * BROKER_MESSAGES, requests: 0, refused: 0, failed: 0 };

  /** Sends one body until it is accepted, or until the time is up and it is sure not to have been. */
  async function deliver(api: Api, body: Buffer, headers?: Record<string, string>): Promise<void> {
    const keyed = { ...headers, 'idempotency-key': randomUUID() };
    // It comes back sooner than it is asked to, as a careless sender would.
    for (let mayBeStored = false; mayBeStored || performance.now() < end; await sleep(PAUSE_MS)) {
      const { status, headers: answered, body: report } = await api.request('POST', '/events', body, keyed);
      tally.requests += 1;
      if (status === 202) return void (tally.accepted += Number(report.accepted) + Number(report.duplicates));
      if (![429, 503].includes(status) || !answered.has('retry-after'))
        throw new Error(`a request was answered with ${status}: ${JSON.stringify(report)}`);
      tally[report.limit ? 'refused' : 'failed'] += 1;
      mayBeStored ||= !report.limit;
    }
  }

  async function keepSending(...request: Parameters<typeof deliver>): Promise<void> {
    while (performance.now() < end) await deliver(...request);
  }

  async function publishLarge(): Promise<void> {
    for (let n = 0; n < BROKER_MESSAGES; n++)
      await rig.publisher.publish('event.load', large, { headers: { tenant_id: 'broker' } });
  }

  const times: number[] = [];
  async function keepProbing(): Promise<void> {
    for (; performance.now() < end; await sleep(SECOND))
      times.push(...(await sampleLatency(1, () => probe.cross())));
  }

  const resident: number[] = [];
  async function keepMeasuring(): Promise<void> {
    for (; performance.now() < end; await sleep(SECOND)) resident.push(megabytesOf(servicesUnder(rig.pid)));
  }

  const sending = senders.map(async ([tenant, count, body, headers]) => {
    const api = await rig.api.withKey(tenant, 'ingest');
    await Promise.all(Array.from({ length: count }, () => keepSending(api, body, headers)));
  });
  await Promise.all([...sending, publishLarge(), keepProbing(), keepMeasuring()]);
  // The backlog takes longer to drain than one such wait allows.
  for (
    let last = -1, count;
    (count = await countedEvents(rig, 'load')) < tally.accepted && count > last;
    last = count
  )
    await sleep(15 * SECOND);
  await untilPassedOn(rig);
  expectSame('accepted events that were counted', await countedEvents(rig, 'load'), tally.accepted);
  expectSame('the processes of the services', pids(), pidsAtStart);

  const third = Math.floor(resident.length / 3);
  const [middle, last] = [Math.max(...resident.slice(third, -third)), Math.max(...resident.slice(-third))];
  return [
    {
      name: `Under ${SECONDS} s of overload, requests refused out of ${tally.requests}`,
      value: tally.refused,
      unit: 'requests',
      target: { atLeast: 1 },
    },
    {
      name: 'Answered with a 503 that names no limit',
      value: tally.failed,
      unit: 'requests',
      target: { atMost: 0 },
    },
    { name: 'Accepted, and all counted', value: tally.accepted, unit: 'events' },
    { name: 'Most memory of all services together', value: Math.max(...resident), unit: 'MB' },
    {
      name: 'Its peak in the last third against that in the second',
      value: last / middle,
      unit: 'times',
      target: { atMost: 1.2 },
    },
    {
      name: "Meanwhile, another tenant's event to webhook, median",
      value: percentile(times, 0.5),
      unit: 'ms',
    },
  ];
}, SETUP);

import { indexBy } from '@tocsin/runtime';
import { closeIn, eventually, freshBrokers } from '@tocsin/testkit';
import { randomFor } from '../../src/chaos/random';
import { switchOff } from '../../src/chaos/sabotage';
import { stories } from '../../src/chaos/stories';
import { Trial } from '../../src/chaos/trial';

const own = closeIn(afterAll);
let trial;

// PostgreSQL and Redis are the run's own. A broker takes long to start, so the shared one is only ever cut off.
beforeAll(async () => {
  const broker = (await freshBrokers()).RABBITMQ_URL;
  trial = await Trial.start({ seed: 1, tenants: 2, rate: 300, broker }, own);
});

async function expectPromiseKept() {
  const { violations, observations } = await trial.settle();
  expect([violations, trial.mishaps()]).toEqual([[], []]);
  return observations;
}

test('started before their servers and struck by faults, the services lose and double nothing', async () => {
  const killsByService = indexBy(
    trial.planFaults(['kill a service'], 100),
    ({ target }) => target.split(' ')[0],
  );
  const kills = [...killsByService.values()];
  const kinds = [
    ...['freeze a service', 'kill PostgreSQL', 'kill Redis', 'cut off a replica', 'cut off a server'],
    ...['cut off callers', 'fail receivers', 'lose answers of receivers'],
  ];
  expect(kills).toHaveLength(6);
  // With this seed, it takes so many signals until each tenant has crossed a rule of every kind.
  await trial.endure([...kills, ...trial.planFaults(kinds, kinds.length)], 4700);

  for (const { alerts, receipts } of await expectPromiseKept()) {
    expect(new Set(alerts.map(({ kind }) => kind)).size).toBe(5);
    expect(receipts.length).toBeGreaterThan(5);
  }
});

test('a rolling restart under load fails no request that is retried once', async () => {
  // The inner services all stop in the same way, so one stands for them.
  const chosen = trial.system.replicas.filter(({ place }) => /gateway|ingestion 1/.test(place.name));
  const { reads, failures } = await trial.restartInTurn(chosen);
  expect(failures).toEqual([]);
  expect(reads).toBeGreaterThan(0);
  await expectPromiseKept();
});

test('the checker notices when de-duplication is switched off', async () => {
  await switchOff('deduplication', trial.system.postgres.url);
  const story = stories(['tenant-2'], randomFor(1, 'sabotage'), 1000).next().value;
  const messages = story.messages.map((message) => ({ ...message, againAfterMs: 0 }));
  await trial.traffic.tell({ ...story, messages, givesUp: false });
  await eventually(
    async () =>
      expect((await trial.judge()).violations).toContainEqual({
        kind: 'counted twice',
        what: `tenant-2, event-1000: the count should be ${story.signals}, not ${2 * story.signals}`,
      }),
    500,
  );
});

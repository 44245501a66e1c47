import { DAY, internalApi, MINUTE } from '@tocsin/contracts';
import { groupBy, sumBy } from '@tocsin/runtime';
import { closeIn, query, Timeline } from '@tocsin/testkit';
import fc from 'fast-check';

const own = closeIn(afterAll);
let tocsin;
beforeAll(async () => void (tocsin = own(await Timeline.start({ replicas: 2 }))));

const inDatabase = (text) => query(tocsin.settings.DATABASE_URL, text);
const listWaiting = async () =>
  (await inDatabase('select distinct tenant_id from aggregation.pending_events order by 1')).map(
    ({ tenant_id }) => tenant_id,
  );
const readBuckets = async (search) => (await tocsin.api.get(`/aggregates?${search}`)).buckets;

async function send(events) {
  await tocsin.api.post('/events', events);
  await tocsin.settle();
}

async function listMinutes(body) {
  const { TOCSIN_AGGREGATION_URL, TOCSIN_SERVICE_TOKEN } = tocsin.settings;
  const response = await fetch(`${TOCSIN_AGGREGATION_URL}${internalApi.listMinutes.path}`, {
    method: 'POST',
    headers: {
      'x-tocsin-token': TOCSIN_SERVICE_TOKEN,
      'x-tocsin-caller': btoa(JSON.stringify({ name: 'test', tenant_id: null })),
      'content-type': 'application/json',
    },
    body: JSON.stringify({ filters: {}, from: 0, to: tocsin.clock.now() + MINUTE, ...body }),
  });
  return response.json();
}

test("a query rolls up its own tenant's events, and the job all others", async () => {
  await send(['a', 'b'].map((tenant_id) => ({ tenant_id, event_type: 'ping' })));
  expect(await readBuckets('tenant_id=a&event_type=ping')).toMatchObject([{ count: 1 }]);
  expect(await listWaiting()).toEqual(['b']);
  await tocsin.after(MINUTE);
  expect(await listWaiting()).toEqual([]);
  expect(await readBuckets('scope=global&event_type=ping')).toMatchObject([{ count: 2 }]);
});

test('while two replicas take events and roll them up for queries, each event counts once', async () => {
  const sent = fc.record({
    tenant_id: fc.constantFrom('a', 'b', 'c'),
    subjects: fc.record({ host: fc.constantFrom('h1', 'h2') }),
    value: fc.constantFrom(undefined, '0', '0.25', '-3', '12'),
    metadata: fc.record({ error_code: fc.constantFrom(undefined, 0, false, 'TIMEOUT') }),
  });
  const batches = fc.sample(fc.array(sent, { minLength: 5, maxLength: 20 }), { seed: 3, numRuns: 30 });
  await Promise.all(
    batches.map(async (events, n) => {
      const api = tocsin.replicas[n % 2];
      await api.post(
        '/events',
        events.map((event) => ({ ...event, event_type: 'mixed' })),
      );
      await api.get(
        `/aggregates?event_type=mixed&${n % 3 ? `tenant_id=${events[0].tenant_id}` : 'scope=global'}`,
      );
    }),
  );
  await tocsin.settle();

  const series = [
    () => 'scope=global',
    ({ tenant_id }) => `tenant_id=${tenant_id}`,
    ({ tenant_id, subjects }) => `tenant_id=${tenant_id}&scope=host&subject=${subjects.host}`,
  ].flatMap((toSearch) => [...groupBy(batches.flat(), toSearch)]);
  for (const [search, events] of series) {
    const values = events.flatMap(({ value }) => value ?? []).map(Number);
    expect(await readBuckets(`${search}&event_type=mixed`)).toMatchObject([
      {
        count: events.length,
        failure_count: events.filter(({ metadata }) => metadata.error_code).length,
        value_count: values.length,
        value_sum: String(sumBy(values, Number)),
        value_min: String(Math.min(...values)),
        value_max: String(Math.max(...values)),
      },
    ]);
  }
});

test('a cap holds from one roll-up to the next, and makes no failure of a success', async () => {
  const withCode = (error_code) => ({ tenant_id: 'a', event_type: 'capped', metadata: { error_code } });
  await send(Array.from({ length: 100 }, (_, n) => withCode(`E${n}`)));
  await readBuckets('tenant_id=a&event_type=capped');
  await send(['E7', 'new', 0].map(withCode));
  expect(await readBuckets('tenant_id=a&event_type=capped')).toMatchObject([
    { count: 103, failure_count: 102, metadata: { error_codes: { E7: 2, '(other)': 2 } } },
  ]);
});

test('a query rolls up more than one step holds, and the minutes of all tenants come in pages', async () => {
  const subject = (n) => String(n).padStart(250, '0');
  for (const tenant_id of ['a', 'b', 'c']) {
    const event = (n) => ({ tenant_id, event_type: 'wide', subjects: { host: subject(n % 2000) } });
    await send(Array.from({ length: 6000 }, (_, n) => event(n)));
  }
  const first = await listMinutes({ event_type: 'wide', scope: 'host' });
  const second = await listMinutes({ event_type: 'wide', scope: 'host', after: first.minutes.at(-1) });
  expect([first.has_more, second.has_more]).toEqual([true, false]);
  expect(
    [...first.minutes, ...second.minutes].map((one) => `${one.tenant_id} ${+one.subject} ${one.count}`),
  ).toEqual(['a', 'b', 'c'].flatMap((tenant) => Array.from({ length: 2000 }, (_, n) => `${tenant} ${n} 3`)));
});

test('a batch that cannot be rolled up holds up no other, and counts once it can be', async () => {
  await inDatabase(`alter table aggregation.event_minutes add constraint fault check (subject <> 'cursed')`);
  for (const asset_id of ['fine', 'cursed', 'good'])
    await send({ tenant_id: 'a', event_type: 'faulty', asset_id });
  expect(await readBuckets('tenant_id=a&event_type=faulty')).toMatchObject([{ count: 2 }]);
  await inDatabase('alter table aggregation.event_minutes drop constraint fault');
  expect(await readBuckets('tenant_id=a&event_type=faulty')).toMatchObject([{ count: 3 }]);
});

test('an event that cannot be stored is set aside alone, keeps a backfill off, and counts once it is replayed', async () => {
  await inDatabase(
    `alter table aggregation.pending_events add constraint fault check (events not like '%cursed%')`,
  );
  await send(
    ['fine', 'cursed', 'good'].map((asset_id) => ({ tenant_id: 'a', event_type: 'refused', asset_id })),
  );
  expect(await readBuckets('tenant_id=a&event_type=refused')).toMatchObject([{ count: 2 }]);
  const { items } = await tocsin.api.get('/set-aside');
  expect(items).toMatchObject([{ service: 'aggregation', reason: expect.stringContaining('fault') }]);
  const range = { from: '2026-03-02T00:00:00Z', to: '2026-03-03T00:00:00Z' };
  expect((await tocsin.api.request('POST', '/aggregates/backfill', range)).status).toBe(409);

  await inDatabase('alter table aggregation.pending_events drop constraint fault');
  await tocsin.api.post(`/set-aside/${items[0].id}/replay`);
  expect(await readBuckets('tenant_id=a&event_type=refused')).toMatchObject([{ count: 3 }]);
});

test('counts expire by when they were written, whenever their events occurred', async () => {
  const old = { tenant_id: 'a', event_type: 'old', occurred_at: '2020-01-01T00:00:00Z' };
  const count = async () =>
    sumBy(
      await readBuckets('tenant_id=a&event_type=old&from=2020-01-01T00:00:00Z'),
      (bucket) => bucket.count,
    );
  const counts = [];
  for (const events of [[old], [old, old], [], []]) {
    if (events.length > 0) await send(events);
    counts.push(await count());
    await tocsin.after(55 * DAY);
  }
  expect(counts).toEqual([1, 3, 2, 0]);
});

import { closeIn, eventually, query, startFakeModel, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);

test('acknowledging one of 1,000 alerts reads none of the others', async () => {
  const tocsin = own(await Timeline.start());
  const url = tocsin.settings.DATABASE_URL;
  const others = Array.from({ length: 999 }, (_, n) => ({ type: 't', title: `Other ${n}` }));
  await tocsin.api.post('/alerts?tenant_id=unrouted', others);
  await tocsin.post('/alerts', { type: 't', title: 'One of many' });
  const [{ id }] = await tocsin.api.alerts('tenant_id=acme');
  await query(url, 'analyze enrichment.alerts');

  // A connection hands in its figures as it ends.
  async function figuresOnceStopped() {
    await tocsin.stop();
    const connections = `select from pg_stat_activity where datname = current_database() and application_name like 'tocsin-%'`;
    await eventually(async () => expect(await query(url, connections)).toEqual([]));
    const figures = `select (seq_tup_read + idx_tup_fetch)::int as read, n_tup_upd::int as written
      from pg_stat_user_tables where relname = 'alerts'`;
    return (await query(url, figures))[0];
  }
  const before = await figuresOnceStopped();
  await tocsin.restart();
  await tocsin.post(`/alerts/${id}/acknowledge`);
  const after = await figuresOnceStopped();
  expect(after.written).toBeGreaterThan(before.written);
  expect(after.read - before.read).toBeLessThan(50);
});

test("deleting an alert deletes the record of its model's summary", async () => {
  const model = own(await startFakeModel('openai', () => ({ text: 'Uploads fail.' })));
  const tocsin = own(await Timeline.start({ settings: model.settings }));
  const requests = () =>
    query(tocsin.settings.DATABASE_URL, 'select due_at from enrichment.summary_requests');
  await tocsin.post('/alerts', { type: 't', title: 'Uploads' });
  await eventually(async () => expect(await requests()).toEqual([{ due_at: null }]));
  await tocsin.call('DELETE', `/alerts/${(await tocsin.api.alerts())[0].id}`);
  expect(await requests()).toEqual([]);
});

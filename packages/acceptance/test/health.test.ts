import { closeIn, eventually, Program, query, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);

async function expectFaults(tocsin, faults) {
  await eventually(async () => {
    const [health, ready] = [await tocsin.api.health(), await fetch(`${tocsin.api.url}/ready`)];
    expect([health.status, ready.status]).toEqual([faults.length > 0 ? 503 : 200, 200]);
    expect((await health.json()).faults).toEqual(faults);
  }, 100);
}

async function askDoctor({ api, settings }) {
  const doctor = Program.tocsin(['doctor'], {
    TOCSIN_URL: api.url,
    TOCSIN_KEY: settings.TOCSIN_OPERATOR_KEY,
  });
  return [await doctor.exited, doctor.stdout];
}

test('health and doctor fail while the database cannot be written, and it goes on by itself', async () => {
  const tocsin = own(await Timeline.start({ settings: { TOCSIN_LOG_LEVEL: 'silent' } }));
  const url = new URL(tocsin.settings.DATABASE_URL);
  const name = url.pathname.slice(1);
  url.pathname = 'postgres';
  async function setReadOnly(value) {
    await query(url.href, `alter database ${name} set default_transaction_read_only = ${value}`);
    await query(url.href, 'select pg_terminate_backend(pid) from pg_stat_activity where datname = $1', [
      name,
    ]);
  }

  await expectFaults(tocsin, []);
  await setReadOnly(true);
  await expectFaults(tocsin, [{ code: 'cannot_write', detail: 'the database is read-only' }]);
  expect(await askDoctor(tocsin)).toEqual([1, expect.stringContaining('gateway: the database is read-only')]);

  await setReadOnly(false);
  await expectFaults(tocsin, []);
  await tocsin.post('/alerts', { type: 'back', title: 'Back' });
  expect(tocsin.webhook.accepted).toHaveLength(1);
});

test('health and doctor fail until every channel that was saved under another key is saved again or deleted', async () => {
  const tocsin = own(await Timeline.start());
  const spare = await tocsin.post('/channels', { name: 'spare', ...tocsin.webhook.config });
  const unreadable = (count) => [{ code: 'unreadable_channels', detail: expect.stringContaining(count) }];

  await tocsin.at('12:00:00');
  await tocsin.restart({ TOCSIN_SECRET_KEY: 'not-the-key-that-it-had' });
  await expectFaults(tocsin, unreadable('2 channels'));
  expect(await askDoctor(tocsin)).toEqual([
    1,
    expect.stringMatching(/save each channel again.*"spare" of acme is unhealthy/s),
  ]);

  await tocsin.call('DELETE', `/channels/${spare.id}`);
  await expectFaults(tocsin, unreadable('1 channel'));
  const [{ id }] = (await tocsin.get('/channels')).channels;
  await tocsin.call('PUT', `/channels/${id}`, { name: 'hook', ...tocsin.webhook.config });
  await expectFaults(tocsin, []);
});

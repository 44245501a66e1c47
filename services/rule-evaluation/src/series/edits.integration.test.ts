import { closeIn, holdLocks, query, Timeline, until } from '@tocsin/testkit';

const own = closeIn(afterEach);
const RULE = { kind: 'event', name: 'Rule', event_type: 'e', window: '5m' };

test('events that are counted while their rule is being edited meet the new rule', async () => {
  const tocsin = own(await Timeline.start());
  const rule = await tocsin.post('/rules', { ...RULE, threshold: 50 });
  const url = tocsin.settings.DATABASE_URL;
  const blocked =
    "select from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'";
  const waiting = async () => (await query(url, blocked)).length;

  // The edit has looked at the counts by the time that it writes its audit entry, which it is kept from.
  await query(
    url,
    `create function rule_evaluation.stall() returns trigger language plpgsql as
       'begin perform pg_advisory_xact_lock(1); return new; end';
     create trigger stall before insert on rule_evaluation.outbox for each row
       when (new.routing_key = 'settings.changed') execute function rule_evaluation.stall()`,
  );
  const lock = own(await holdLocks(url, 'select pg_advisory_xact_lock(1)'));
  const editing = tocsin.api.must('PUT', `/rules/${rule.id}`, { ...rule, threshold: 2 });
  await until('the edit is stalled', async () => (await waiting()) === 1);
  await tocsin.api.post('/events?tenant_id=acme', [{ event_type: 'e' }, { event_type: 'e' }]);
  await until('the evaluation waits for it', async () => (await waiting()) === 2);
  await lock.close();
  await editing;
  await tocsin.settle();
  expect(tocsin.webhook.accepted).toMatchObject([{ type: 'alert.opened', data: { observed: '2' } }]);
});

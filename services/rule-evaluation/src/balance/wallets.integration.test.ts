import { MINUTE } from '@tocsin/contracts';
import { closeIn, query, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
const alert_settings = { upperbound: '1000.00', lowerbound: '100.00' };
let tocsin;

beforeAll(async () => {
  tocsin = own(await Timeline.start());
  await tocsin.post('/features', { name: 'API calls', alert_settings });
});

test('the sweep catches what was missed, on its schedule or on request', async () => {
  await tocsin.post('/balances', { wallet_id: 'swept', ongoing_balance: 500 });
  const changeUnseen = (lowerbound) =>
    query(tocsin.settings.DATABASE_URL, 'update rule_evaluation.features set alert_settings = $1', [
      { ...alert_settings, lowerbound },
    ]);
  await changeUnseen('500');
  await tocsin.after(5 * MINUTE);
  await changeUnseen('0');
  expect(await tocsin.post('/wallets/evaluate')).toEqual({ wallets: 1, changes: 1 });
  await tocsin.after(5 * MINUTE);
  expect(tocsin.webhook.accepted.map(({ sequence, alert_status }) => `${sequence} ${alert_status}`)).toEqual([
    '1 warning',
    '2 in_alarm',
    '3 warning',
  ]);
});

test('a new wallet is saved even if its id turns up in another environment at that moment', async () => {
  await query(
    tocsin.settings.DATABASE_URL,
    `create function rule_evaluation.twin() returns trigger language plpgsql as $$ begin
       insert into wallets (key, touched_at, tenant_id, environment_id, id, record)
         values (gen_random_uuid(), new.touched_at, new.tenant_id, 'prod', new.id, new.record);
       return null;
     end $$;
     create trigger twin after insert or update on rule_evaluation.wallets
       for each row when (new.environment_id = 'default') execute function rule_evaluation.twin()`,
  );
  const saved = await tocsin.api.must('PUT', '/wallets/w1?tenant_id=acme', { wallet_status: 'frozen' });
  await query(tocsin.settings.DATABASE_URL, 'drop function rule_evaluation.twin cascade');
  expect(saved).toMatchObject({ environment_id: 'default', wallet_status: 'frozen' });
});

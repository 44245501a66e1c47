import { chunks } from '@tocsin/runtime';
import { query, until } from '@tocsin/testkit';
import { untilPassedOn } from './passed-on';
import { onRig, expectSame } from './rig';

const WALLETS = 10_000;
const FEATURES = 10;
const tenant_id = 'sweep';

export const sweep = onRig(async ({ api, publisher, databaseUrl }) => {
  const balances = Array.from({ length: WALLETS }, (_, n) => ({
    tenant_id,
    wallet_id: `wallet-${n}`,
    ongoing_balance: 2000 + n,
  }));
  for (const message of chunks(balances, 500)) await publisher.publish('balance.updated', message);
  await until(
    'the wallets are known',
    async () => (await api.get(`/wallets?tenant_id=${tenant_id}&limit=1`)).total === WALLETS,
  );

  // Written behind the API's back, which would evaluate each at once and leave the sweep nothing to find.
  await query(
    databaseUrl,
    `insert into rule_evaluation.features
     select $1, 'default', n, 'Feature', '{"upperbound":"1000","lowerbound":"100"}', now(), now() from generate_series(1, $2::int) as n`,
    [tenant_id, FEATURES],
  );

  async function timeSweep(changes: number): Promise<number> {
    const start = performance.now();
    const result = await api.post(`/wallets/evaluate?tenant_id=${tenant_id}`);
    const seconds = (performance.now() - start) / 1000;
    expectSame('wallets swept', result.wallets, WALLETS);
    expectSame('changes found', result.changes, changes);
    return seconds;
  }

  const allChange = await timeSweep(WALLETS * FEATURES);
  await untilPassedOn({ api, databaseUrl });
  const noneChange = await timeSweep(0);
  const name = 'A sweep of 10,000 wallets by 10 features';
  return [
    { name, value: noneChange, unit: 's', target: { atMost: 5 } },
    { name: `${name}, when all 100,000 states change`, value: allChange, unit: 's' },
  ];
});

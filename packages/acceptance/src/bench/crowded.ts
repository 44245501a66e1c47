import { chunks } from '@tocsin/runtime';
import { until } from '@tocsin/testkit';
import { installProbe, sampleLatency } from './probe';
import { expectSame, type Figure, onRig, percentile, type Rig } from './rig';

const TENANTS = 100;
const EACH = 100;
const ENVIRONMENTS = 10;
const FEATURES_PER_WALLET = EACH / ENVIRONMENTS;
const SAMPLES = 300;
const alert_settings = { upperbound: '1000', lowerbound: '100' };

/** 10,000 event rules and 10,000 features with bounds, over 100 tenants. All 100 rules of the probe's tenant watch it. */
async function load({ api }: Rig): Promise<void> {
  const posts = Array.from({ length: TENANTS * EACH }, (_, n) => {
    const [tenant_id, name] = [n < EACH ? 'probe' : `tenant-${Math.floor(n / EACH)}`, `setting-${n % EACH}`];
    return async () => {
      await api.post('/rules', {
        tenant_id,
        name,
        kind: 'event',
        event_type: n < EACH ? 'probe' : name,
        threshold: 1e6,
        window: '15m',
      });
      await api.post('/features', {
        tenant_id,
        name,
        environment_id: `environment-${n % ENVIRONMENTS}`,
        alert_settings,
      });
    };
  });
  for (const group of chunks(posts, 16)) await Promise.all(group.map((post) => post()));
}

export const crowded = onRig(async (rig) => {
  await load(rig);
  const probe = await installProbe(rig);
  const events = await sampleLatency(SAMPLES, () => probe.cross());

  // Each new wallet crosses the bounds of its environment's ten features; the first webhook stops the clock.
  let wallets = 0;
  const balances = await sampleLatency(SAMPLES, async () => {
    const wallet_id = `wallet-${wallets++}`;
    const arrival = rig.arrivalOf(wallet_id);
    await rig.publisher.publish('balance.updated', {
      tenant_id: 'probe',
      environment_id: 'environment-0',
      wallet_id,
      ongoing_balance: '50',
    });
    return arrival;
  });

  const expected = SAMPLES + SAMPLES * FEATURES_PER_WALLET;
  await until('every change has arrived', () => rig.webhook.accepted.length >= expected, 20);
  await probe.cross();
  expectSame('webhooks received', rig.webhook.accepted.length, expected + 1);

  const figure = (kind: string, times: number[]): Figure => ({
    name: `With 10,000 rules and 10,000 features, ${kind} to webhook, 99th percentile`,
    value: percentile(times, 0.99),
    unit: 'ms',
    target: { atMost: 250 },
  });
  return [figure('event', events), figure('balance', balances)];
});

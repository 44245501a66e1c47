import { type AlertKey, topics } from '@tocsin/contracts';
import { type Context, on, type Subscription } from '@tocsin/runtime';
import { logAlerts } from '../log-alerts';
import type { Tables } from '../tables';
import type { LoadProfiles } from '../tenants/profiles';
import { linkBatch } from './link';

export { chainEndpoint } from './endpoint';
export { queueChainWork } from './queue';

export function linkAlerts(
  { log, metrics }: Context<Tables>,
  loadProfiles: LoadProfiles,
): Subscription<Tables> {
  const chained = metrics.counter('alerts_with_chains_total', 'Alerts that have joined a chain', [
    'chain_type',
  ]);
  const cascades = metrics.counter(
    'tocsin_chain_cascades_total',
    'Chains that have passed their maximum depth',
    [],
  );
  return on<Tables, AlertKey>(topics.alertsOpened, async (unit, opened) => {
    const { joined, newCascades } = await linkBatch(unit, opened, loadProfiles);
    unit.afterCommit(() => {
      for (const { metadata } of joined) chained.inc({ chain_type: metadata.chain?.chain_type });
      logAlerts(log, 'chained', joined);
      cascades.inc(newCascades.length);
      for (const cascade of newCascades)
        log.warn(cascade, 'a chain of alerts has passed its maximum depth; a failure may be cascading');
    });
  });
}

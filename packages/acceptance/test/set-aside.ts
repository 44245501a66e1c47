import { startServices } from '@tocsin/cli';
import { openHost, withResources } from '@tocsin/runtime';
import { connectPublisher, eventually, freePorts, freshBrokers } from '@tocsin/testkit';

/**
 * Publishes messages, of which `count` are set aside, and resolves to the ids of those.
 * Only what comes from a broker is set aside, so a second ingestion joins the timeline for this.
 */
export function setAside(tocsin, tenant_id, count, messages) {
  return withResources(async (own) => {
    const settings = { ...tocsin.settings, ...(await freePorts()), ...(await freshBrokers()) };
    await startServices(['ingestion'], openHost(settings, own, tocsin.clock), own);
    await eventually(async () =>
      expect((await fetch(`${settings.TOCSIN_INGESTION_URL}/health`)).status).toBe(200),
    );
    const publisher = own(await connectPublisher(settings.RABBITMQ_URL));
    for (const [key, item, options] of messages)
      await publisher.publish(key, { ...item, tenant_id }, options);
    return eventually(async () => {
      const { items } = await tocsin.api.get(`/set-aside?tenant_id=${tenant_id}`);
      expect(items).toHaveLength(count);
      return items.map(({ id }) => id);
    });
  });
}

import { startServices } from '@tocsin/cli';
import { HOUR } from '@tocsin/contracts';
import { isoTime, ManualClock, openHost, withResources } from '@tocsin/runtime';
import { connectPublisher, eventually, freePorts, freshBrokers } from '@tocsin/testkit';

/**
 * Has the events set aside for being a millisecond too far in the future, so a replay after `arrival` counts.
 * Only what comes from a broker is set aside, so a second ingestion joins the timeline for this. Resolves to their ids.
 */
export function setAsideAsEarly(tocsin, tenant_id, events, arrival = tocsin.clock.now()) {
  return withResources(async (own) => {
    const settings = { ...tocsin.settings, ...(await freePorts()), ...(await freshBrokers()) };
    await startServices(['ingestion'], openHost(settings, own, new ManualClock(arrival)), own);
    const occurred_at = isoTime(arrival + HOUR + 1);
    await eventually(async () =>
      expect((await fetch(`${settings.TOCSIN_INGESTION_URL}/health`)).status).toBe(200),
    );
    await own(await connectPublisher(settings.RABBITMQ_URL)).publish(
      'event.early',
      events.map((event) => ({ ...event, tenant_id, occurred_at })),
    );
    return eventually(async () => {
      const { items } = await tocsin.api.get(`/set-aside?tenant_id=${tenant_id}`);
      expect(items).toHaveLength(events.length);
      return items.map(({ id }) => id);
    });
  });
}

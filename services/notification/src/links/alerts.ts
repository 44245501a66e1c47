import { type Alert, api, DEFAULT_SETTINGS, type Endpoint, internalApi } from '@tocsin/contracts';
import { messageOf, type Peers, Unavailable } from '@tocsin/runtime';

/** One tenant's alerts as enrichment has them now. Our own copies can be a moment behind a click. */
export interface Alerts {
  find(id: string): Promise<Alert | undefined>;
  /** A link has no key, so `by` is the caller's name. Does nothing to an alert that is no longer active. */
  acknowledge(id: string, by: string): Promise<void>;
  timeZone(): Promise<string>;
}

const GONE_OR_RESOLVED = [404, 409];

export function alertsOf(tenant_id: string, peers: Peers): Alerts {
  async function ask({ service, method, path }: Endpoint, id: string, name = 'link'): Promise<unknown> {
    const request = { method, path: path.replace(':id', id) };
    const response = await peers.request(service, { name, tenant_id }, request);
    const json = await response.body.json().catch((error) => {
      throw new Unavailable(`the ${service} service broke off: ${messageOf(error)}`);
    });
    if (response.statusCode === 200) return json;
    if (GONE_OR_RESOLVED.includes(response.statusCode)) return undefined;
    throw new Unavailable(`the ${service} service answered ${response.statusCode}`);
  }

  return {
    find: async (id) => api.getAlert.answer.optional().parse(await ask(api.getAlert, id)),
    acknowledge: async (id, by) => void (await ask(api.acknowledgeAlert, id, by)),
    async timeZone() {
      const [settings = DEFAULT_SETTINGS] = await peers.call(internalApi.readSettings, [tenant_id]);
      return settings.time_zone;
    },
  };
}

import {
  type Alert,
  api,
  DEFAULT_SETTINGS,
  type Endpoint,
  type IncidentDetails,
  internalApi,
} from '@tocsin/contracts';
import { messageOf, type Peers, Unavailable } from '@tocsin/runtime';
import type { LinkTarget } from '../messages/message';

/** One tenant's alerts and incidents as the API has them now. Our own copy of an alert can be a moment behind a click. */
export interface TenantApi {
  findAlert(id: string): Promise<Alert | undefined>;
  findIncident(id: string): Promise<IncidentDetails | undefined>;
  /** A link has no key, so `by` is the caller's name. Does nothing to what is no longer active. */
  acknowledge(target: LinkTarget, id: string, by: string): Promise<void>;
  readSettings(): Promise<{ language: string; time_zone: string }>;
}

const GONE_OR_RESOLVED = [404, 409];
const ACKNOWLEDGE = { alert: api.acknowledgeAlert, incident: api.acknowledgeIncident };

export function connectAsTenant(tenant_id: string, peers: Peers): TenantApi {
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
    findAlert: async (id) => api.getAlert.answer.optional().parse(await ask(api.getAlert, id)),
    findIncident: async (id) => api.getIncident.answer.optional().parse(await ask(api.getIncident, id)),
    acknowledge: async (target, id, by) => void (await ask(ACKNOWLEDGE[target], id, by)),
    async readSettings() {
      const [settings = DEFAULT_SETTINGS] = await peers.call(internalApi.readSettings, [tenant_id]);
      return settings;
    },
  };
}

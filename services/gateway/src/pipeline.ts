import { SERVICES, type ServiceName } from '@tocsin/contracts';
import { type Health, health, type HealthPath, indexBy, type Peers } from '@tocsin/runtime';

/** The services behind the gateway. */
export const PIPELINE = SERVICES.filter((service) => service !== 'gateway');

async function checkService(service: ServiceName, peers: Peers, path: HealthPath): Promise<Health> {
  try {
    const request = { method: 'GET', path, signal: AbortSignal.timeout(3000) } as const;
    const { body } = await peers.request(service, { name: 'gateway', tenant_id: null }, request);
    return health.parse(await body.json());
  } catch {
    return { status: 'unhealthy', ready: false, faults: [] };
  }
}

export async function checkPipeline(
  peers: Peers,
  path: HealthPath = '/health',
): Promise<Record<string, Health>> {
  const reports = PIPELINE.map(
    async (service) => [service, await checkService(service, peers, path)] as const,
  );
  return Object.fromEntries(await Promise.all(reports));
}

/** The whole is as healthy as its least healthy part. */
export async function checkWhole(own: Health, peers: Peers, path: HealthPath): Promise<Health> {
  const services = { ...(await checkPipeline(peers, path)), gateway: own };
  const all = Object.values(services);
  const statuses = all.map(({ status }) => status);
  const faults = indexBy(
    all.flatMap((service) => service.faults),
    ({ detail }) => detail,
  );
  return {
    ...own,
    status: health.shape.status.options.findLast((option) => statuses.includes(option)) ?? own.status,
    ready: all.every(({ ready }) => ready),
    faults: [...faults.values()],
    services,
  };
}

import { api, type Endpoint, intakeReport } from '@tocsin/contracts';
import { RefusedError, UnreachableError } from '../errors';
import { AWAY, call, type Connection } from '../request';
import type { Kind } from './items';
import type { Transport } from './transport';

const ENDPOINTS: Record<Kind, Endpoint> = {
  event: api.sendEvents,
  log: api.sendLogs,
  metric: api.sendMetrics,
  balance: api.sendBalances,
  alert: api.sendAlerts,
};

export function httpTransport(connection: Connection, signal: AbortSignal): Transport {
  return {
    needsTenant: false,
    routeOf: (kind, topic) => (kind === 'log' ? topic : ''),
    async send({ id, kind, route, body, tenant, createdAt }) {
      const query = kind === 'log' ? { index: route } : {};
      const request = {
        query,
        body,
        tenant,
        idempotencyKey: id,
        timestamp: createdAt,
        signal,
        keepTrying: () => false,
      };
      const answer = await call(connection, ENDPOINTS[kind], request).catch((error) => {
        const isAway = error instanceof RefusedError && AWAY.includes(error.status);
        throw isAway ? new UnreachableError(`Tocsin at ${connection.url}`, error) : error;
      });
      const report = intakeReport.safeParse(answer);
      if (!report.success) throw new Error(`${connection.url} does not answer as Tocsin does`);
      return report.data.rejected;
    },
    close: () => Promise.resolve(),
  };
}

import {
  type AcceptedLog,
  api,
  check,
  failed,
  fast,
  isLogScalar,
  type JsonObject,
  LIMITS,
  type LogOptions,
  logSignal,
  sizeOf,
  topics,
} from '@tocsin/contracts';
import { invalid, isKnownEncoding, withinBounds } from '@tocsin/runtime';
import { readLogs } from '../read-logs';
import type { SignalKind } from './kind';

export const logs: SignalKind<AcceptedLog, LogOptions> = {
  name: 'log',
  routingKeys: 'log.<index>',
  routedOption: 'index',
  endpoint: api.sendLogs,
  topic: topics.logsAccepted,
  read(bytes, { contentType, tenant, options: { encoding } }) {
    if (encoding && !isKnownEncoding(encoding))
      throw invalid({ field: 'encoding', cause: 'is not a known encoding' });
    // Text names no tenant, so without one a body that fails as JSON is better told so.
    const isJson = /json/i.test(contentType) || (tenant === undefined && !contentType.startsWith('text/'));
    return readLogs(bytes, { isJson, encoding });
  },
  accept(item, now, { index }) {
    const owner = check(fast(logSignal), item);
    if (!owner.ok) return owner;
    const { tenant_id, ...asSent } = item as JsonObject;
    const entry = withinBounds(asSent);
    if (!entry)
      return failed({
        field: '',
        cause: `must be at most ${sizeOf(LIMITS.logEntrySize)} once its values are cut`,
      });
    return { ok: true, value: { tenant_id: owner.value.tenant_id, index, at: now, entry } };
  },
  // In a log, `id` is often that of a request or a user, which many different entries share.
  identityOf: ({ index, entry }) => (isLogScalar(entry.id) ? JSON.stringify([index, entry]) : undefined),
  timeOf: ({ at }) => at,
};

import {
  type AcceptedLog,
  api,
  check,
  failed,
  fast,
  isJsonObject,
  isLogScalar,
  type JsonObject,
  LIMITS,
  type LogOptions,
  logSignal,
  logTimeOf,
  sizeOf,
  topics,
} from '@tocsin/contracts';
import { entryOf, invalid, isKnownEncoding, tenantNamedBy, withinBounds } from '@tocsin/runtime';
import { refuseBinaryType } from '../binary';
import { readLogs } from '../read-logs';
import type { SignalKind } from './kind';

function withoutTenant({ tenant_id, ...entry }: JsonObject): JsonObject {
  return entry;
}

export const logs: SignalKind<AcceptedLog, LogOptions> = {
  name: 'log',
  routingKeys: 'log.<index>',
  routedOption: 'index',
  endpoint: api.sendLogs,
  topic: topics.logsAccepted,
  read(bytes, { contentType, tenant, options: { encoding } }) {
    refuseBinaryType(contentType);
    if (encoding && !isKnownEncoding(encoding))
      throw invalid({ field: 'encoding', cause: 'is not a known encoding' });
    // Text names no tenant, so without one a body that fails as JSON is better told so.
    const isJson = /json/i.test(contentType) || (tenant === undefined && !contentType.startsWith('text/'));
    return readLogs(bytes, { isJson, encoding });
  },
  isDivisible: () => true,
  isFreeForm: true,
  accept(item, { now, sentAt, tenant, options: { index } }) {
    if (!isJsonObject(item)) return failed({ field: '', cause: 'must be an object' });
    const owner = check(fast(logSignal), { tenant_id: tenant ?? item.tenant_id });
    if (!owner.ok) return owner;
    const entry = withinBounds(tenant === undefined ? withoutTenant(item) : item);
    if (!entry)
      return failed({
        field: '',
        cause: `must be at most ${sizeOf(LIMITS.logEntrySize)} once its values are cut`,
      });
    return { ok: true, value: { tenant_id: owner.value.tenant_id, index, at: now, sent_at: sentAt, entry } };
  },
  // In a log, `id` is often that of a request or a user, which many different entries share.
  identityOf({ tenant_id, index, entry }) {
    if (!isLogScalar(entry.id)) return undefined;
    // It is the same entry whether it names its tenant itself, or its request does too.
    return JSON.stringify([index, tenantNamedBy(entry) === tenant_id ? withoutTenant(entry) : entry]);
  },
  timeOf: ({ at }) => at,
  hasOwnTime: ({ entry }) => logTimeOf(entryOf(entry)) !== undefined,
};

import { randomUUID } from 'node:crypto';
import { types } from 'node:util';
import {
  alertSignal,
  balanceSignal,
  check,
  type Checked,
  DEFAULT_ENVIRONMENT,
  DEFAULT_PLATFORM,
  eventSignal,
  failed,
  isJsonObject,
  type JsonObject,
  LIMITS,
  logSignal,
  metricSignal,
  readOtherEventTime,
  sizeOf,
} from '@tocsin/contracts';
import type { z } from 'zod';

export type Kind = 'event' | 'log' | 'metric' | 'balance' | 'alert';

/** A valid signal, as it will be sent. Later changes to the caller's object do not reach it. */
export interface Item {
  id: string | undefined;
  tenant: string | undefined;
  /** What follows the kind in its routing key. */
  topic: string;
  json: string;
  bytes: number;
}

export interface Defaults {
  tenant: string | undefined;
  needsTenant: boolean;
  /** The index of log entries. */
  index?: string;
  /** The time of the call, in RFC 3339. */
  time: string;
}

/** A little under what both Tocsin and RabbitMQ 4 take. */
const MAX_ITEM_BYTES = LIMITS.bodyBytes - 2 ** 20;

type Reader = (signal: JsonObject) => Checked<Pick<Item, 'id' | 'topic'> & { tenant: string }>;

function reader<Signal extends { id?: string | null; tenant_id: string }>(
  schema: z.ZodType<Signal>,
  topicOf: (signal: Signal) => string,
): Reader {
  return (signal) => {
    const checked = check(schema, signal);
    if (!checked.ok) return checked;
    const { id, tenant_id: tenant } = checked.value;
    return { ok: true, value: { id: id ?? undefined, tenant, topic: topicOf(checked.value) } };
  };
}

const READERS: Record<Kind, Reader> = {
  event: reader(eventSignal, ({ event_type }) => event_type),
  log: reader(logSignal, () => ''),
  metric: reader(metricSignal, ({ platform }) => platform ?? DEFAULT_PLATFORM),
  balance: reader(balanceSignal, ({ environment_id }) => environment_id ?? DEFAULT_ENVIRONMENT),
  alert: reader(alertSignal, ({ service, type }) => `${service ?? 'unknown'}.${type}`),
};

/** JSON would turn an invalid date into null, and so into "now"; as text it is refused. */
function fieldsOf(given: JsonObject): JsonObject {
  const fields = { ...given };
  for (const [name, value] of Object.entries(fields)) {
    if (types.isDate(value)) fields[name] = value.toJSON() ?? String(value);
    else if (typeof value === 'bigint') fields[name] = String(value);
  }
  return fields;
}

function asJson(signal: JsonObject): Checked<string> {
  try {
    return { ok: true, value: JSON.stringify(signal) };
  } catch (error) {
    return failed({
      field: '',
      cause: `cannot be written as JSON: ${(error as Error).message.split('\n')[0]}`,
    });
  }
}

/** Checks a signal as the server will, and gives it its tenant and an id, and an event its time. */
export function itemOf(
  kind: Kind,
  given: unknown,
  { tenant, needsTenant, index, time }: Defaults,
): Checked<Item> {
  const object = kind === 'log' && typeof given === 'string' ? { message: given } : given;
  if (!isJsonObject(object)) return failed({ field: '', cause: 'must be an object' });
  const signal = fieldsOf(object);
  // A log entry's fields are its writer's, so its message carries the tenant and the id instead.
  if (kind !== 'log') {
    signal.tenant_id ??= tenant;
    signal.id ??= randomUUID();
  }
  if (kind === 'event' && readOtherEventTime(signal) === undefined) signal.occurred_at ??= time;

  const json = asJson(signal);
  if (!json.ok) return json;
  const owner = kind === 'log' ? (tenant ?? (needsTenant ? signal.tenant_id : undefined)) : signal.tenant_id;
  const isLeftToKey = owner === undefined && !needsTenant;
  const read = READERS[kind]({ ...signal, tenant_id: isLeftToKey ? "the key's" : owner });
  if (!read.ok) return read;
  const bytes = Buffer.byteLength(json.value);
  if (bytes > MAX_ITEM_BYTES)
    return failed({ field: '', cause: `must be at most ${sizeOf(MAX_ITEM_BYTES)}` });
  return {
    ok: true,
    value: {
      id: read.value.id,
      tenant: isLeftToKey ? undefined : read.value.tenant,
      topic: index ?? read.value.topic,
      json: json.value,
      bytes,
    },
  };
}

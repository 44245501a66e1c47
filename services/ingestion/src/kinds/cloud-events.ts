import { isUtf8 } from 'node:buffer';
import type { IncomingHttpHeaders } from 'node:http';
import { unescape } from 'node:querystring';
import {
  check,
  type Checked,
  CLOUD_EVENT_HEADER,
  cloudEvent,
  eventSignal,
  type EventSignal,
  failed,
  isJsonObject,
  type JsonObject,
  LIMITS,
  metadata,
  signalFields,
} from '@tocsin/contracts';
import { decodeText, digestOf, parseJson, storable, truncate } from '@tocsin/runtime';
import { type Piece, readJsonItems } from '../read-json';
import { checkValues } from '../sizes';
import type { Origin } from './kind';

/** By its content, so that it is also known without a media type: on RabbitMQ, in a file, or in a replay. */
export function isCloudEvent(item: unknown): item is JsonObject {
  return (
    isJsonObject(item) && item.specversion !== undefined && (item.type !== undefined || !item.event_type)
  );
}

function attributesIn(headers: IncomingHttpHeaders): JsonObject {
  const decode = (value: string): string =>
    storable(unescape(value.replace(/^"(.*)"$/, (_all, quoted: string) => quoted.replace(/\\(.)/g, '$1'))));
  return Object.fromEntries(
    Object.entries(headers)
      .filter(([name]) => name.startsWith(CLOUD_EVENT_HEADER))
      .map(([name, value]) => [name.slice(CLOUD_EVENT_HEADER.length), decode(String(value))]),
  );
}

/** The content decides, as SDKs label plain text JSON, and curl labels JSON a form. */
function dataIn(bytes: Buffer): JsonObject {
  if (bytes.length === 0) return {};
  const { text, damaged } = decodeText(bytes);
  checkValues(text);
  const json = parseJson(text);
  if (json.ok && !damaged) return { data: json.value };
  return isUtf8(bytes) && !bytes.includes(0) ? { data: text } : { data_base64: bytes.toString('base64') };
}

const STRUCTURED_TYPE = /^application\/cloudevents/i;

/** The body is then the data of one event, whose attributes are in the headers. */
export function isBinaryMode({ contentType, headers = {} }: Origin<unknown>): boolean {
  return !STRUCTURED_TYPE.test(contentType) && (headers['ce-specversion'] ?? headers['ce-id']) !== undefined;
}

/** Reads Tocsin's own events, and CloudEvents in structured, batch or binary mode. */
export function readEvents(bytes: Buffer, origin: Origin<unknown>): Piece[] {
  const { contentType, headers = {} } = origin;
  const [isStructured, isBinary] = [STRUCTURED_TYPE.test(contentType), isBinaryMode(origin)];
  const pieces = isBinary
    ? [{ value: { ...attributesIn(headers), ...dataIn(bytes) } }]
    : readJsonItems(bytes);
  return pieces.map((piece) => {
    if (!('value' in piece) || !isJsonObject(piece.value)) return piece;
    if (!isStructured && !isBinary && !isCloudEvent(piece.value)) return piece;
    // The name of an attribute cannot have an underscore.
    const { specversion = null, tenantid, tenant_id = tenantid } = piece.value;
    return { value: Object.assign(piece.value, { specversion, tenant_id }) };
  });
}

/** Long names often differ only at their end, so a cut one ends in a digest of the whole. */
function shortened(name: string, maxLength: number): string {
  if (name.length <= maxLength) return name;
  const digest = digestOf(name);
  return truncate(name, maxLength - digest.length) + digest;
}

const sentEvent = cloudEvent.extend({ tenant_id: signalFields.tenant_id });

/** Data that has fields of these names may mean something else by them, and is no worse for it. */
const { shape } = eventSignal;
const ownFields = eventSignal.pick({}).extend({
  subjects: shape.subjects.catch(null),
  asset_id: shape.asset_id.catch(null),
  download_id: shape.download_id.catch(null),
  brand_id: shape.brand_id.catch(null),
  value: shape.value.catch(null),
  metadata: shape.metadata.catch(null),
});

export function asEvent(item: JsonObject): Checked<EventSignal> {
  const event = check(sentEvent, item);
  if (!event.ok) return event;
  const { specversion, id, type, time, subject, tenantid, tenant_id, data, ...attributes } = event.value;
  const fields = isJsonObject(data) ? data : { data };
  const own = ownFields.parse(fields);
  const kept = check(metadata, { ...attributes, ...fields, ...own.metadata });
  if (!kept.ok) return failed({ field: 'data', cause: kept.reason });
  return {
    ok: true,
    value: {
      ...own,
      // A source is a URI, in which a space is written %20.
      id: shortened(`${attributes.source.replaceAll(' ', '%20')} ${id}`, LIMITS.idLength),
      tenant_id,
      event_type: type,
      occurred_at: time,
      subjects: { ...own.subjects, ...(subject && { subject: shortened(subject, 256) }) },
      metadata: kept.value,
    },
  };
}

import { type JsonObject, logValues, readLogTime } from '@tocsin/contracts';
import { fieldsIn } from './formats';

/** Assigning is several times faster than spreading, but would take a `__proto__` key for the prototype. */
function overlay(fields: JsonObject, item: JsonObject): JsonObject {
  return Object.hasOwn(item, '__proto__') ? { ...fields, ...item } : Object.assign(fields, item);
}

function hidesAny(item: JsonObject, fields: JsonObject): boolean {
  return Object.keys(item).some(
    (key) =>
      key !== 'message' && key !== '@timestamp' && Object.hasOwn(fields, key) && fields[key] !== item[key],
  );
}

/** A line may have only the time of day, and then its shipper knows better. */
function betterTime(ofLine: unknown, item: JsonObject): unknown {
  const [ofShipper] = logValues(item, '@timestamp');
  return readLogTime(ofShipper) && !readLogTime(ofLine) ? ofShipper : ofLine;
}

/** The entry that rules see: the item as it was sent, and the fields found in its text. */
export function entryOf(item: JsonObject): JsonObject {
  // Vector calls the text `message`, and Fluent Bit calls it `log`.
  const text = item.message ?? item.log;
  if (typeof text !== 'string') return item;
  const fields = fieldsIn(text.trim());
  if (!fields) return item;

  const { message = text, '@timestamp': time } = fields;
  // Where a key of the item hides one of the text, the text is the only record of that value.
  if (text === item.message && text !== message && hidesAny(item, fields)) fields.raw_message = text;
  const entry = overlay(fields, item);
  entry.message = message;
  if (time != null) entry['@timestamp'] = betterTime(time, item);
  return entry;
}

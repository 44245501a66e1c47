import { type RawBuilder, sql } from 'kysely';
import { isoTime } from '../clock';

const NULL_LENGTH = -1;
const SHORT = 64;

/** Calling `Buffer.write` takes longer than copying a short ASCII text. */
function writeText(bytes: Buffer, text: string, at: number): number {
  if (text.length > SHORT) return bytes.write(text, at);
  for (let n = 0; n < text.length; n++) {
    const code = text.charCodeAt(n);
    if (code > 127) return bytes.write(text, at);
    bytes[at + n] = code;
  }
  return text.length;
}

/** Without the checks of `Buffer.writeInt32BE`, which take longer than the writing. */
function writeWord(bytes: Buffer, word: number, at: number): number {
  for (let n = 0; n < 4; n++) bytes[at + n] = word >> (24 - 8 * n);
  return at + 4;
}

function writeBigint(bytes: Buffer, value: number, at: number): number {
  if (!Number.isSafeInteger(value)) throw new RangeError(`${value} is not a whole number`);
  return writeWord(bytes, value, writeWord(bytes, Math.floor(value / 2 ** 32), at)) - at;
}

interface Encoding<Value> {
  oid: number;
  roomFor(value: Value): number;
  /** Gives the number of bytes. */
  write(bytes: Buffer, value: Value, at: number): number;
}

const ENCODINGS: { text: Encoding<string>; bigint: Encoding<number>; uuid: Encoding<string> } = {
  // A UTF-16 unit takes at most three bytes. Only long texts are worth measuring.
  text: {
    oid: 25,
    roomFor: (text) => (text.length > SHORT ? Buffer.byteLength(text) : 3 * text.length),
    write: writeText,
  },
  bigint: { oid: 20, roomFor: () => 8, write: writeBigint },
  uuid: {
    oid: 2950,
    roomFor: () => 16,
    write: (bytes, id, at) => bytes.write(id.replaceAll('-', ''), at, 16, 'hex'),
  },
};

/** An array in PostgreSQL's binary form, in which nothing is escaped, so nothing has to be parsed. */
export function arrayOf(type: keyof typeof ENCODINGS, values: readonly unknown[]): RawBuilder<unknown> {
  const encoding: Encoding<unknown> = ENCODINGS[type];
  const head = [1, 0, encoding.oid, values.length, 1];
  let room = 4 * (head.length + values.length);
  for (const value of values) if (value != null) room += encoding.roomFor(value);
  const bytes = Buffer.allocUnsafe(room);
  let at = head.reduce((offset, word) => writeWord(bytes, word, offset), 0);
  for (const value of values) {
    const length = value == null ? 0 : encoding.write(bytes, value, at + 4);
    at = writeWord(bytes, value == null ? NULL_LENGTH : length, at) + length;
  }
  return sql`${bytes.subarray(0, at)}::${sql.raw(type)}[]`;
}

/** An object is written only once for the rows in a run that share it. */
function textsOf(values: readonly unknown[], write: (value: object) => string): (string | null)[] {
  let [last, text]: [unknown, string | null] = [null, null];
  return values.map((value) => {
    if (value !== last) text = value == null ? null : typeof value === 'string' ? value : write(value);
    last = value;
    return text;
  });
}

const WRITERS: Partial<Record<string, (value: object) => string>> = {
  numeric: String,
  timestamptz: (value) => isoTime(value as Date),
  'int[]': (value) => `{${(value as number[]).join()}}`,
};

/**
 * The given rows as a relation, with the SQL type of each column, and their `ordinality`. For the statements that
 * run for every signal: PostgreSQL reads it several times faster than the JSON of `rowsOf`.
 */
export function columnsOf<Row extends object>(
  rows: readonly Row[],
  types: { [Name in keyof Row]?: string },
): RawBuilder<unknown> {
  const columns = Object.entries<string | undefined>(types).map(([name, type = 'text']) => {
    const valueOf = (row: Row): unknown => row[name as keyof Row];
    // PostgreSQL fills a short column up with nulls.
    const values = rows.some((row) => valueOf(row) != null) ? rows.map(valueOf) : [];
    const write = WRITERS[type] ?? JSON.stringify;
    const array =
      type === 'bigint' || type === 'uuid' ? arrayOf(type, values) : arrayOf('text', textsOf(values, write));
    return sql`unnest(${array})::${sql.raw(type)} as ${sql.id(name)}`;
  });
  return sql`(select ${sql.join(columns)}, generate_series(1, ${rows.length}::int) as ordinality
    limit ${rows.length}::int)`;
}

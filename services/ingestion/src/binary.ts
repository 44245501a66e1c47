import { filledLinesIn, Problem, REPLACEMENT } from '@tocsin/runtime';

const SIGNATURES = [
  ['504b0304', 'an Excel workbook (.xlsx) or a zip archive'],
  ['d0cf11e0', 'an Excel workbook (.xls)'],
  ['25504446', 'a PDF document'],
  ['1f8b', 'a gzip archive, and no Content-Encoding says so'],
  ['28b52ffd', 'compressed with zstd'],
  ['fffe0000', 'UTF-32'],
] as const;

const BINARY_TYPE = /msgpack|protobuf|grpc|cbor|avro|thrift|bson/i;
const REMEDY =
  'send JSON or text, as with format json_lines in Fluent Bit or encoding.codec json in Vector; ' +
  "for text that is not Unicode, name the charset in Content-Type or with a log's encoding option";

const HEAD_LENGTH = 4096;
/** Binary data has line ends by chance, with a few letters between them. */
const SHORTEST_LINE = 4;

/* eslint-disable no-control-regex -- Control characters are what is looked for. */
const NOT_TEXT = /[\0-\x08\x0b\x0e-\x1a\x1c\x1d\x1f\uFFFD]/g;
const OPENS_WITH_CONTROL = /^\n*[\x01-\x08\x0b\x0e-\x1a]/;
/* eslint-enable no-control-regex */

/** A log may hold a line of rubbish, NULs, or letters of another character set, and is text all the same. */
function isBinary([firstByte = 0]: Buffer, head: string): boolean {
  // A map or a list of MessagePack or CBOR opens with a byte that no UTF-8 opens with, and protobuf with a tag.
  const opensAsBinary = (head.startsWith(REPLACEMENT) && firstByte < 0xc0) || OPENS_WITH_CONTROL.test(head);
  if (!opensAsBinary && new Set(head.match(NOT_TEXT)).size < 3) return false;
  const lines = [...filledLinesIn(head)];
  const clean = lines.filter((line) => !line.match(NOT_TEXT));
  return lines.length - clean.length > clean.filter(({ length }) => length >= SHORTEST_LINE).length;
}

/** What the bytes are, if they are not text. `text` is what they were decoded to. */
export function describeBinary(bytes: Buffer, text: string): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const [, format] = SIGNATURES.find(([signature]) => start.startsWith(signature)) ?? [];
  return format ?? (isBinary(bytes, text.slice(0, HEAD_LENGTH)) ? 'binary, not text' : undefined);
}

/** Why a body cannot be read and what to change, if it is not text. */
export function explainBinary(bytes: Buffer, text: string): string | undefined {
  const format = describeBinary(bytes, text);
  return format && `the body is ${format}; ${REMEDY}`;
}

export function refuseBinaryType(contentType: string): void {
  const [format] = BINARY_TYPE.exec(contentType) ?? [];
  if (format) throw new Problem(415, `the body is labelled as ${format}; ${REMEDY}`);
}

import { isJsonObject } from '@tocsin/contracts';
import { decodeText, isKnownEncoding, Problem, UTF_8 } from '@tocsin/runtime';
import type { Origin } from './kinds/kind';

const CHARSET = /;\s*charset="?([\w.:-]{1,40})/i;

/** Converts a body from the charset that its Content-Type names. The `encoding` option comes before that. */
export function asUtf8(bytes: Buffer, { contentType, options }: Origin<unknown>): Buffer {
  const [, charset] = CHARSET.exec(contentType) ?? [];
  if (!charset || UTF_8.test(charset) || (isJsonObject(options) && options.encoding)) return bytes;
  if (!isKnownEncoding(charset))
    throw new Problem(415, `Content-Type: the charset "${charset}" is not known; send UTF-8`);
  return Buffer.from(decodeText(bytes, charset).text);
}

import { isAscii, isUtf8 } from 'node:buffer';
import { Exact } from '@tocsin/contracts';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';

/** Stands in for whatever cannot be stored as text: NUL, half a surrogate pair, a byte that is not UTF-8. */
export const REPLACEMENT = '\uFFFD';

export const UTF_8 = /^utf-?8$/i;

const SLICE_LENGTH = 64 * 1024;

/** Changes long text a slice at a time, since `replace` takes 64 bytes of the heap for each match until it is done. */
export function inSlices(text: string, change: (slice: string) => string): string {
  if (text.length <= SLICE_LENGTH) return change(text);
  const changed: Buffer[] = [];
  for (let at = 0; at < text.length; at += SLICE_LENGTH)
    changed.push(Buffer.from(change(text.slice(at, at + SLICE_LENGTH)), 'utf16le'));
  return Buffer.concat(changed).toString('utf16le');
}

export function storable(text: string): string {
  const whole = text.toWellFormed();
  return whole.includes('\0') ? inSlices(whole, (slice) => slice.replaceAll('\0', REPLACEMENT)) : whole;
}

export function isStorable(text: string): boolean {
  return storable(text) === text;
}

/** Cuts to `maxLength` and marks the cut, without splitting a surrogate pair. */
export function truncate(text: string, maxLength: number): string {
  return text.length <= maxLength ? text : `${text.slice(0, maxLength - 1).replace(/[\uD800-\uDBFF]$/, '')}…`;
}

export function isKnownEncoding(name: string): boolean {
  return iconv.encodingExists(name);
}

/**
 * The form of Unicode that the first bytes show, if they show one. chardet's other findings are not used:
 * it takes an English sentence in UTF-8 that has one "ü" for ISO-8859-1.
 */
export function detectUnicode(bytes: Uint8Array): string | undefined {
  const start = bytes.subarray(0, 32);
  // It would find nothing in these, and takes longer than all else that is done with a small message.
  if (isAscii(start) && !start.includes(0)) return undefined;
  return analyse(start).find(({ name, confidence }) => /^UTF-(8|16)/.test(name) && confidence >= 50)?.name;
}

/** For text that comes in chunks, which may end within a character. */
export function createDecoder(encoding: string): { write(chunk: Buffer): string; end(): string | undefined } {
  return iconv.getDecoder(encoding);
}

/** `damaged` says that some bytes were not UTF-8 and became U+FFFD. */
export function decodeText(bytes: Uint8Array, declared?: string): { text: string; damaged: boolean } {
  // UTF-8 is what clients say when nobody has told them otherwise.
  const encoding = declared && !UTF_8.test(declared) ? declared : (detectUnicode(bytes) ?? 'utf-8');
  const text = iconv.decode(bytes, encoding).toWellFormed();
  return { text, damaged: UTF_8.test(encoding) && !isUtf8(bytes) };
}

/** A decimal for people to read: two places, or two significant digits where that shows more. */
export function displayNumber(decimal: string): string {
  const value = new Exact(decimal);
  return (value.abs().lt(0.1) ? value.toSignificantDigits(2) : value.toDecimalPlaces(2)).toFixed();
}

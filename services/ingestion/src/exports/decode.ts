import type { Checked } from '@tocsin/contracts';
import { decodeText, detectUnicode, inSlices, isKnownEncoding, REPLACEMENT, storable } from '@tocsin/runtime';
import { describeBinary } from '../binary';
import { quote, refuse } from './refusal';

/** What Excel saves in Western Europe and the Americas. */
const DEFAULT_CODE_PAGE = 'windows-1252';

/** Normalising sorts a letter's accents in quadratic time, so as in Unicode's stream-safe format, a joiner parts them. */
const HEAPED_ACCENTS = /\p{M}{30}(?=\p{M})/gu;

/** `encoding` is for a file that is not Unicode, so that one setting serves a folder of both kinds. */
function decode(bytes: Buffer, encoding: string | undefined): { text: string; warnings: string[] } {
  const unicode = decodeText(bytes);
  if (!unicode.damaged) return { text: unicode.text, warnings: [] };

  const { text, damaged } = decodeText(bytes, encoding ?? detectUnicode(bytes) ?? DEFAULT_CODE_PAGE);
  const finding = damaged
    ? `Some bytes are not UTF-8 and were read as ${REPLACEMENT}.`
    : `The file is not UTF-8 and was read as ${DEFAULT_CODE_PAGE}.`;
  return { text, warnings: encoding && !damaged ? [] : [`${finding} If names look wrong, set encoding.`] };
}

/** Without what nobody can see: NULs that pad a cell, no-break spaces, Ctrl-Z and the marks of appended files. */
function clean(text: string): string {
  const seen = inSlices(text, (slice) =>
    slice
      .replace(/(?<!\0)\0+(?=[\s,;|"]|$)/g, '')
      .replaceAll('\u00a0', ' ')
      .replaceAll('\x1a', '')
      .replaceAll('\uFEFF', '')
      .replace(HEAPED_ACCENTS, '$&\u034f'),
  );
  return storable(seen).normalize();
}

export function decodeExport(
  bytes: Buffer,
  encoding?: string,
): Checked<{ text: string; warnings: string[] }> {
  if (encoding !== undefined && !isKnownEncoding(encoding))
    return refuse(`${quote(encoding)} is not a known encoding, such as windows-1252 or gbk`, 'encoding');

  const { text, warnings } = decode(bytes, encoding);
  const binary = describeBinary(bytes, text);
  if (binary) return refuse(`the file is ${binary}; export the report as CSV`);
  return { ok: true, value: { text: clean(text), warnings } };
}

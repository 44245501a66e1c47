import { sizeOf } from '@tocsin/contracts';
import { decodeText, LINE_END, opensDocument, opensJson } from '@tocsin/runtime/basics';
import type { SignalKind } from '../signal-kinds';
import { printNotice } from '../terminal';
import { type Batch, batchesOf } from './batches';
import { asUtf8, type Chunks, PAUSE, findUtf16, peek, readWhole } from './chunks';
import { detectKind, looksLikeJson } from './detect';
import { hasLineEnd, MAX_LINE_SIZE } from './lines';
import type { Source } from './source';

const HEAD_SIZE = 64 * 1024;

export interface UploadOptions {
  kind?: SignalKind;
  encoding?: string;
  /** Follows the file until this aborts. */
  followUntil?: AbortSignal;
}

/** The requests that one file becomes. */
export interface Upload {
  kind: SignalKind;
  contentType: string;
  /** That of the bodies, which is no longer that of the file once UTF-16 has been converted. */
  encoding: string | undefined;
  batches: AsyncIterable<Batch> | Batch[];
}

/** Enough to tell what a stream is: some whole lines, or as many as there are when it falls silent. */
function peekLines(source: Chunks, isFollowing: boolean): ReturnType<typeof peek> {
  let hasLine = isFollowing;
  return peek(source, (chunk, size) => {
    hasLine ||= hasLineEnd(chunk);
    return (
      size > MAX_LINE_SIZE || (hasLine && size > 0 && (chunk === PAUSE || size >= HEAD_SIZE || isFollowing))
    );
  });
}

function asOneBatch(body: Buffer): Batch[] {
  return [{ body, end: body.length }];
}

export async function uploadOf(file: string, source: Source, options: UploadOptions): Promise<Upload> {
  const isFollowing = options.followUntil !== undefined;
  const { head, chunks: original } = await peekLines(source.chunks, isFollowing);
  const utf16 = findUtf16(head, options.encoding);
  const text = decodeText(head, utf16).text.trimStart();
  // Other bytes pass untouched, so that the server can say what it cannot read.
  const chunks = utf16 ? asUtf8(original, utf16) : original;
  const encoding = utf16 ? undefined : options.encoding;
  const isDocument = opensJson(text) && opensDocument(text.split(LINE_END, 1)[0] ?? '');

  if (isDocument && text.startsWith('[') && !isFollowing) {
    const body = await readWhole(chunks);
    const kind = options.kind ?? detectKind(file, decodeText(body).text);
    return { kind, contentType: 'application/json', encoding, batches: asOneBatch(body) };
  }

  const kind = options.kind ?? (isFollowing ? 'logs' : detectKind(file, text));
  if (kind === 'metrics' && !looksLikeJson(text))
    return {
      kind,
      contentType: 'text/csv',
      encoding: options.encoding,
      batches: asOneBatch(await readWhole(original)),
    };

  const isIndented = isDocument && text.startsWith('{');
  const isText = kind === 'logs' && !isIndented;
  const batches = batchesOf(chunks, isIndented ? 'indented' : isText ? 'entries' : 'lines', {
    isLive: !source.extent,
    onCut: () => printNotice(`${file}: a line of more than ${sizeOf(MAX_LINE_SIZE)} was cut`),
  });
  return { kind, contentType: isText ? 'text/plain' : 'application/json', encoding, batches };
}

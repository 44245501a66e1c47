import { LIMITS } from '@tocsin/contracts';

const HEAD_BYTES = 4096;

export type Holds = 'metrics' | 'logs';

export interface ChosenFile {
  name: string;
  /** The same for as long as the file is unchanged. It fits in a header. */
  key: string;
  bytes: Uint8Array;
  /** Its first few kilobytes, as text. */
  head: string;
}

export type Unusable = 'empty' | 'large' | 'unreadable';

/** Stops past the limit, so that a small archive of something huge does no harm. */
async function contentOf(file: File): Promise<Uint8Array | 'large'> {
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isZipped = first === 0x1f && second === 0x8b;
  const reader = (
    isZipped ? file.stream().pipeThrough(new DecompressionStream('gzip')) : file.stream()
  ).getReader();
  const chunks = [];
  for (let size = 0; size <= LIMITS.bodyBytes;) {
    const { value } = await reader.read();
    if (!value) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    chunks.push(value);
    size += value.length;
  }
  await reader.cancel();
  return 'large';
}

/** The browser heeds a byte-order mark. */
function readHead(bytes: Uint8Array): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(typeof reader.result === 'string' ? reader.result : '');
    reader.readAsText(new Blob([bytes.slice(0, HEAD_BYTES)]));
  });
}

export async function readBytes(file: File): Promise<Uint8Array | Unusable> {
  const bytes = await contentOf(file).catch(() => 'unreadable' as const);
  return bytes.length === 0 ? 'empty' : bytes;
}

export function makeKey({ name, size, lastModified }: File): string {
  return `${size}:${lastModified}:${encodeURIComponent(name.toWellFormed())}`;
}

export async function readFile(file: File): Promise<ChosenFile | Unusable> {
  const bytes = await readBytes(file);
  if (typeof bytes === 'string') return bytes;
  return { name: file.name, key: makeKey(file), bytes, head: await readHead(bytes) };
}

export function isJson({ head }: Pick<ChosenFile, 'head'>): boolean {
  return /^\s*(\[\s*)?\{/.test(head);
}

/** Only a first guess, which the screen lets be changed. */
export function guessContent(file: Pick<ChosenFile, 'name' | 'head'>): Holds {
  const isMetrics = isJson(file)
    ? file.head.includes('"metric_date"')
    : /\.(csv|tsv|xlsx?)(\.gz)?$/i.test(file.name);
  return isMetrics ? 'metrics' : 'logs';
}

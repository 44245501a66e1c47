// A backup is a gzip of sections, each ended by a NUL, which neither JSON nor PostgreSQL's text can contain.
// The first is the manifest. Each of its tables follows in turn, in the text form of COPY.
import { randomUUID } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline as connectStreams } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { constants, createGunzip, createGzip } from 'node:zlib';
import { check, SERVICES } from '@tocsin/contracts';
import { codeOf, messageOf, type Own, parseJson } from '@tocsin/runtime';
import { z } from 'zod';

export const FORMAT = 1;
const END = 0;
const OPENING = '{"tocsin_backup":';

const manifest = z.object({
  tocsin_backup: z.literal(FORMAT),
  version: z.string(),
  taken_at: z.iso.datetime(),
  secret_key: z.object({ digest: z.string(), value: z.string().optional() }).optional(),
  services: z.array(
    z.object({
      name: z.enum(SERVICES),
      migrations: z.array(z.string()),
      sequences: z.record(z.string(), z.string()),
      tables: z.array(
        z.object({ name: z.string(), columns: z.array(z.string()), periods: z.array(z.string()).optional() }),
      ),
    }),
  ),
});
export type Manifest = z.output<typeof manifest>;
export type SavedService = Manifest['services'][number];
export type SavedTable = SavedService['tables'][number];

export type Section = AsyncIterable<Buffer>;

/** Written under another name and then moved, so that a failure leaves an earlier backup as it was. */
export async function writeBackup(file: string, head: Manifest, tables: Iterable<Section>): Promise<void> {
  async function* bytes(): AsyncGenerator<Buffer> {
    yield* [Buffer.from(JSON.stringify(manifest.parse(head))), Buffer.of(END)];
    for (const rows of tables) {
      yield* rows;
      yield Buffer.of(END);
    }
  }

  const draft = `${file}.${randomUUID()}.part`;
  try {
    await pipeline(
      bytes,
      createGzip({ level: constants.Z_BEST_SPEED }),
      createWriteStream(draft, { mode: 0o600, flush: true }),
    );
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true });
    throw new Error(`cannot save ${file}: ${messageOf(error).replaceAll(draft, file)}`, { cause: error });
  }
}

export interface Backup {
  manifest: Manifest;
  nextTable(): Section;
  /** Only now has the checksum been read, so nothing before is to be trusted without this. */
  finish(): Promise<void>;
}

export async function openBackup(file: string, own: Own): Promise<Backup> {
  const stream = connectStreams(createReadStream(file), createGunzip({ chunkSize: 256 * 1024 }), () => {});
  own({ close: () => void stream.destroy() });
  const chunks = (stream as Section)[Symbol.asyncIterator]();
  const damaged = (cause: string): Error => new Error(`${file} is damaged, or is not a backup: ${cause}`);
  let rest: Buffer = Buffer.alloc(0);

  async function nextChunk(): Promise<Buffer | undefined> {
    try {
      return rest.length > 0 ? rest : ((await chunks.next()).value as Buffer | undefined);
    } catch (error) {
      if (codeOf(error)?.startsWith('Z_')) throw damaged(messageOf(error));
      throw new Error(`cannot read ${file}: ${messageOf(error)}`, { cause: error });
    }
  }

  async function* nextSection(): Section {
    for (let end = -1; end === -1;) {
      const chunk = await nextChunk();
      if (!chunk) throw damaged('it ends too soon');
      end = chunk.indexOf(END);
      rest = chunk.subarray(end === -1 ? chunk.length : end + 1);
      yield end === -1 ? chunk : chunk.subarray(0, end);
    }
  }

  async function readManifest(): Promise<Manifest> {
    const parts: Buffer[] = [];
    for await (const part of nextSection()) {
      parts.push(part);
      if (!OPENING.startsWith(Buffer.concat(parts).toString('latin1', 0, OPENING.length)))
        throw damaged('it has no manifest');
    }
    const text = Buffer.concat(parts).toString();
    if (parseInt(text.slice(OPENING.length)) > FORMAT)
      throw new Error(`${file} was made by a later release of Tocsin; restore it with that one`);
    const json = parseJson(text);
    const checked = json.ok ? check(manifest, json.value) : json;
    if (!checked.ok) throw damaged(checked.reason);
    return checked.value;
  }

  return {
    manifest: await readManifest(),
    nextTable: nextSection,
    async finish() {
      if (await nextChunk()) throw damaged('it goes on after its last table');
    },
  };
}

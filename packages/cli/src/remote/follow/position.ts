import { createHash } from 'node:crypto';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Environment } from '@tocsin/runtime';
import { parseJson, SetupError } from '@tocsin/runtime/basics';
import { z } from 'zod';
import { DataFolder } from '../../data-folder';
import type { Posting } from '../post';

const bytes = z.codec(z.base64(), z.custom<Buffer>(), {
  decode: (text) => Buffer.from(text, 'base64'),
  encode: (buffer) => buffer.toString('base64'),
});

const position = z.object({
  inode: z.string(),
  /** The file's first bytes, by which it is known once it has been copied or zipped. */
  head: bytes,
  /** How many bytes of its text have been read. */
  offset: z.number(),
  /** A rotated file that was last changed at or before this time is older than this one. */
  rotatedUntil: z.number(),
});

const progress = z.object({
  position,
  /** The batch before the position, until Tocsin has answered. Sent again under its key, it counts once. */
  unanswered: z
    .object({
      body: bytes,
      contentType: z.string(),
      query: z.record(z.string(), z.string().optional()),
      idempotencyKey: z.string(),
    })
    .optional(),
});

export type Position = z.infer<typeof position>;

export interface Progress {
  position: Position;
  unanswered?: Posting;
}

/** Keeps how far one file has been sent to one place. */
export class ProgressFile {
  private readonly folder: DataFolder;
  private readonly name: string;

  /** Not in the current folder by default, since the next start may be from another. */
  constructor(env: Environment, identity: unknown[]) {
    const stateHome = env.XDG_STATE_HOME || join(homedir(), '.local', 'state');
    this.folder = new DataFolder({ TOCSIN_DATA_DIR: env.TOCSIN_DATA_DIR || join(stateHome, 'tocsin') });
    this.name = `follow-${createHash('sha256').update(JSON.stringify(identity)).digest('hex').slice(0, 16)}.json`;
  }

  read(): Progress | undefined {
    const text = this.folder.read(this.name);
    if (text === undefined) return undefined;
    const json = parseJson(text);
    const saved = json.ok && progress.safeParse(json.value).data;
    if (saved) return saved;
    throw new SetupError(
      `${join(this.folder.path, this.name)} is damaged; delete it to send the log from its start`,
    );
  }

  write(saved: Progress): void {
    this.folder.write(this.name, JSON.stringify(progress.encode(saved as z.infer<typeof progress>)));
  }
}

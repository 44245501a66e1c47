import { randomUUID } from 'node:crypto';
import {
  existsSync,
  linkSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statfsSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Closable, Environment } from '@tocsin/runtime';
import { codeOf, messageOf, SetupError, Unavailable } from '@tocsin/runtime/basics';
import { tryLocking } from './folder-lock';

export function measureFreeBytes(path: string): number {
  const { bavail, bsize } = statfsSync(path);
  return bavail * bsize;
}

/** The files of a local Tocsin. Each is readable by its owner alone. */
export class DataFolder {
  readonly path: string;
  /** The embedded PostgreSQL's folder. */
  readonly database: string;

  constructor(env: Environment) {
    this.path = resolve(env.TOCSIN_DATA_DIR || '.tocsin');
    this.database = join(this.path, 'postgres');
  }

  has(name: string): boolean {
    return existsSync(join(this.path, name));
  }

  read(name: string): string | undefined {
    return this.guarded(() =>
      this.has(name) ? readFileSync(join(this.path, name), 'utf8').trim() : undefined,
    );
  }

  write(name: string, content: string): void {
    if (this.read(name) !== content) this.place(name, content, renameSync);
  }

  /** Writes it unless it is there, and returns what it then holds. */
  create(name: string, content: string): string {
    if (!this.has(name)) this.place(name, content, linkSync);
    return this.read(name) ?? content;
  }

  /** Keeps other starts, backups and restores out. Undefined if one of them is in. */
  tryLocking(): Closable | undefined {
    return this.guarded(() => {
      mkdirSync(this.path, { recursive: true });
      return tryLocking(this.path);
    });
  }

  /** Calls `attempt` until it gives something, but not for long: a Tocsin that is stopping needs a moment to let go. */
  async whenFree<Result>(attempt: () => Promise<Result | undefined> | Result | undefined): Promise<Result> {
    for (let tries = 0; tries < 20; tries++) {
      const result = await attempt();
      if (result) return result;
      await sleep(200);
    }
    throw new SetupError(
      `${this.path} is in use by another Tocsin, or by a backup or restore; set TOCSIN_DATA_DIR to run two`,
    );
  }

  lock(): Promise<Closable> {
    return this.whenFree(() => this.tryLocking());
  }

  private place(name: string, content: string, publish: (draft: string, file: string) => void): void {
    const file = join(this.path, name);
    const draft = `${file}.${randomUUID()}`;
    this.guarded(() => {
      mkdirSync(dirname(file), { recursive: true });
      try {
        writeFileSync(draft, `${content}\n`, { mode: 0o600, flush: true });
        publish(draft, file);
      } catch (error) {
        if (codeOf(error) !== 'EEXIST') throw error;
      } finally {
        rmSync(draft, { force: true });
      }
    });
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      if (['ENOSPC', 'EDQUOT'].includes(codeOf(error) ?? ''))
        throw new Unavailable(`the disk of ${this.path} is full`);
      throw new SetupError(`cannot use the data folder (TOCSIN_DATA_DIR): ${messageOf(error)}`);
    }
  }
}

import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Environment } from '@tocsin/runtime';
import { codeOf, messageOf, SetupError } from '@tocsin/runtime/basics';

export const SECRET_FILES = ['operator.key', 'secret.key', 'service.token', 'postgres.password'] as const;
export type SecretFile = (typeof SECRET_FILES)[number];

/** The files of a local Tocsin. Each is readable by its owner alone. */
export class DataFolder {
  readonly path: string;

  constructor(env: Environment) {
    this.path = resolve(env.TOCSIN_DATA_DIR || '.tocsin');
  }

  read(name: string): string | undefined {
    const file = join(this.path, name);
    return this.guarded(() => (existsSync(file) ? readFileSync(file, 'utf8').trim() : undefined));
  }

  write(name: string, content: string): void {
    this.place(name, content, renameSync);
  }

  /** Made on first use. When two processes make it at once, both get the same one. */
  secret(name: SecretFile): string {
    if (this.read(name) === undefined) this.place(name, randomBytes(32).toString('hex'), linkSync);
    return this.read(name) ?? '';
  }

  private place(name: string, content: string, publish: (draft: string, file: string) => void): void {
    const draft = join(this.path, `${name}.${process.pid}`);
    this.guarded(() => {
      mkdirSync(this.path, { recursive: true });
      writeFileSync(draft, `${content}\n`, { mode: 0o600, flush: true });
      try {
        publish(draft, join(this.path, name));
      } catch (error) {
        if (codeOf(error) !== 'EEXIST') throw error;
      }
      rmSync(draft, { force: true });
    });
  }

  private guarded<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw new SetupError(`cannot use the data folder (TOCSIN_DATA_DIR): ${messageOf(error)}`);
    }
  }
}

import { check, decimal, isJsonObject, type JsonObject } from '@tocsin/contracts';
import { messageOf, storable, truncate } from '@tocsin/runtime';
import { z } from 'zod';

const MAX_NOTES = 20;

export const amount = decimal.refine((text) => !text.startsWith('-'), 'must not be negative');
export const quantity = amount.transform(Number);
export const shortText = z.string().transform((text) => truncate(text, 500));
export const names = z
  .array(z.union([shortText, z.number().transform(String)], 'must be text'))
  .transform((all) => all.slice(0, 100));
export const yesOrNo = z.boolean();
export const share = z.number().min(0, 'must be from 0 to 1').max(1, 'must be from 0 to 1');

/** What an alert's metadata says. Whatever is wrong in it costs only itself, and leaves a note. */
export class MetadataReader {
  constructor(
    private readonly metadata: JsonObject,
    readonly notes: string[] = [],
  ) {}

  /** The value of `key`, given at the top of the metadata or under `group`. */
  read<Schema extends z.ZodType>(group: string, key: string, schema: Schema): z.output<Schema> | undefined {
    const grouped = this.metadata[group];
    if (this.metadata[key] != null) return this.checked(`metadata.${key}`, schema, this.metadata[key]);
    const value = isJsonObject(grouped) ? grouped[key] : undefined;
    return value == null ? undefined : this.checked(`metadata.${group}.${key}`, schema, value);
  }

  checked<Schema extends z.ZodType>(
    what: string,
    schema: Schema,
    value: unknown,
  ): z.output<Schema> | undefined {
    const result = check(schema, value);
    if (result.ok) return result.value;
    this.note(what, result.reason);
    return undefined;
  }

  attempt<Result>(what: string, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.note(what, messageOf(error));
      return undefined;
    }
  }

  note(what: string, cause: string): void {
    const note = storable(truncate(`${what}: ${cause}`, 300));
    if (this.notes.length < MAX_NOTES && !this.notes.includes(note)) this.notes.push(note);
  }
}

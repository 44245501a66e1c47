import { isJsonObject, type JsonObject } from '@tocsin/contracts';
import { z } from 'zod';

/** A request may leave out defaults and write a decimal as a number, so the two sides differ. */
export type Side = 'input' | 'output';

/** Takes out what only makes noise, and what would be untrue of the API. */
function tidy(schema: z.core.JSONSchema.BaseSchema, side: Side): void {
  if (schema.format || schema.pattern === '^[^\\0]*$') delete schema.pattern;
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
  // A later version may add fields to an answer.
  if (side === 'output' && schema.properties) delete schema.additionalProperties;
  // The key or the query can stand for it.
  if (side === 'input') schema.required &&= schema.required.filter((field) => field !== 'tenant_id');
  if (schema.required?.length === 0) delete schema.required;
}

export function inlineSchemaOf(type: z.ZodType, side: Side): JsonObject {
  const { $schema, ...schema } = z.toJSONSchema(type, {
    io: side,
    unrepresentable: 'any',
    override: ({ jsonSchema }) => tidy(jsonSchema, side),
  });
  return schema;
}

/** These belong to the place where a schema is used, and stay there. */
const NO_REMARKS = { description: undefined, default: undefined };
/** For a schema that is used on both sides, and differs. */
const SUFFIXES = { input: 'Request', output: 'Response' };

function contentOf(schema: JsonObject): string {
  return JSON.stringify({ ...schema, ...NO_REMARKS, $defs: undefined });
}

export interface Schemas {
  /** The JSON Schema of `type`, in which every part that has a name is a reference. */
  of(type: z.ZodType, side: Side): unknown;
  /** Those that have been referred to so far. */
  components(): JsonObject;
}

/** Parts are recognised by their content, so a copy such as `z.object(alert.shape)` is an Alert too. */
export function createSchemas(exported: Record<string, unknown>): Schemas {
  const named = Object.entries(exported).flatMap(([name, type]) =>
    type instanceof z.ZodObject || (type instanceof z.ZodUnion && type.options[0] instanceof z.ZodObject)
      ? [{ name: name.charAt(0).toUpperCase() + name.slice(1), type }]
      : [],
  );
  const namesOn = (side: Side): Map<string, string> =>
    new Map(named.map(({ name, type }) => [contentOf(inlineSchemaOf(type, side)), name]));
  const names = { input: namesOn('input'), output: namesOn('output') };
  const used = new Map<string, { content: string; schema: unknown }>();

  function withReferences(part: unknown, side: Side): unknown {
    if (Array.isArray(part)) return part.map((child) => withReferences(child, side));
    if (!isJsonObject(part)) return part;
    if (typeof part.$ref === 'string')
      return { ...part, $ref: part.$ref.replace('#/$defs/', '#/components/schemas/') };
    const schema = Object.fromEntries(
      Object.entries(part).map(([key, child]) => [key, withReferences(child, side)]),
    );
    const content = contentOf(part);
    const plain = names[side].get(content);
    if (!plain) return schema;
    const isTaken = used.has(plain) && used.get(plain)?.content !== content;
    const name = isTaken ? plain + SUFFIXES[side] : plain;
    used.set(name, { content, schema: { ...schema, ...NO_REMARKS } });
    return { $ref: `#/components/schemas/${name}`, description: part.description, default: part.default };
  }

  return {
    of(type, side) {
      // A recursive part comes as a definition, and a reference to it must start from the document's root.
      const { $defs, ...schema } = inlineSchemaOf(type, side);
      for (const [name, part] of Object.entries($defs ?? {}) as [string, JsonObject][])
        used.set(name, { content: contentOf(part), schema: withReferences(part, side) });
      return withReferences(schema, side);
    },
    components: () =>
      Object.fromEntries([...used.keys()].sort().map((name) => [name, used.get(name)?.schema])),
  };
}

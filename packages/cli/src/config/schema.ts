import { configDocument, IGNORED_CONFIG_KEYS, isJsonObject, type JsonObject, label } from '@tocsin/contracts';
import { z } from 'zod';
import { SERVER_FIELDS } from './stored';
import { omit } from './tree';

const VARIABLE = { type: 'string', pattern: '\\$\\{[A-Z_][A-Z0-9_]*(\\|stored)?\\}' };
const ANY_TEXT = z.toJSONSchema(label(1)).pattern;

/** The API's schemas say what a value must be once it is read. In a file, it may also be a variable or unquoted. */
function asWritten(schema: JsonObject): JsonObject {
  const { type, pattern, format, properties, description, default: byDefault } = schema;
  if (isJsonObject(properties) && 'created_at' in properties) {
    const isEchoed = (field: string): boolean => JSON.stringify(properties[field]) === '{}' && field !== 'id';
    return {
      ...schema,
      properties: omit(properties, [...SERVER_FIELDS, ...Object.keys(properties).filter(isEchoed)]),
    };
  }
  // A key is always text, and never a variable.
  if (type === 'object') return omit(schema, ['propertyNames']);
  if (type !== 'string' || 'const' in schema) return schema;
  if (!schema.enum && !format && (pattern ?? ANY_TEXT) === ANY_TEXT)
    return { ...omit(schema, ['pattern']), type: ['string', 'number'] };
  if (typeof pattern === 'string')
    return { ...omit(schema, ['format']), pattern: `${pattern}|${VARIABLE.pattern}` };
  const strict = omit(schema, ['description', 'default', 'format']);
  return { description, default: byDefault, anyOf: [strict, { $ref: '#/definitions/variable' }] };
}

function rewrite(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(rewrite);
  if (!isJsonObject(value)) return value;
  return asWritten(Object.fromEntries(Object.entries(value).map(([key, child]) => [key, rewrite(child)])));
}

/** The JSON Schema of a config document, in the draft that editors know best. */
export function configSchema(): JsonObject {
  const generated = z.toJSONSchema(configDocument, {
    io: 'input',
    target: 'draft-7',
    unrepresentable: 'any',
  });
  const { definitions, ...schema } = rewrite(generated) as JsonObject;
  return {
    title: 'Tocsin config',
    ...schema,
    patternProperties: { [IGNORED_CONFIG_KEYS.source]: {} },
    definitions: { ...(definitions as JsonObject), variable: VARIABLE },
  };
}

// A kind of rule needs no form of its own: without one, each field of its contract is edited as text.
import { type JsonObject, ownFieldsOf, type Rule } from '@tocsin/contracts';

/** By field. What is not text in the API is written as JSON. */
export type PlainTexts = Partial<Record<string, string>>;

export function textOf(value: unknown): string {
  return value == null ? '' : typeof value === 'string' ? value : JSON.stringify(value);
}

export function plainTextsOf(rule: Rule): PlainTexts {
  const names = Object.keys(ownFieldsOf(rule.kind));
  return Object.fromEntries(names.map((name) => [name, textOf((rule as JsonObject)[name])]));
}

function readingsOf(text: string): unknown[] {
  try {
    const value: unknown = JSON.parse(text);
    // A number keeps its digits as text, where that is taken.
    return typeof value === 'object' ? [value, text] : [text, value];
  } catch {
    return [text];
  }
}

/** Empty text is left out. What the field takes in no reading is sent as it is, for the API to say why. */
export function plainValuesOf(kind: Rule['kind'], texts: PlainTexts): JsonObject {
  const entries = Object.entries(ownFieldsOf(kind)).flatMap(([name, schema]): [string, unknown][] => {
    const text = texts[name]?.trim();
    return text ? [[name, readingsOf(text).find((value) => schema.safeParse(value).success) ?? text]] : [];
  });
  return Object.fromEntries(entries);
}

import { type JsonObject, OWN_LANGUAGES, OWN_TEXTS, type OwnLanguage, type TextKey } from '@tocsin/contracts';
import { IntlMessageFormat } from 'intl-messageformat';
import { createMemo } from './collections';

export interface Voice {
  language: string;
  time_zone: string;
}

type Elements = ReturnType<IntlMessageFormat['getAst']>;
type Kind = 'text' | 'number' | 'date';

interface Template {
  format: IntlMessageFormat;
  /** The parameters that it has, in any branch. */
  needs: Map<string, Kind>;
}

/** The parser's numbers for an argument, a number, a date, a time, a select and a plural. */
const KINDS: Record<number, Kind | undefined> = {
  1: 'text',
  2: 'number',
  3: 'date',
  4: 'date',
  5: 'text',
  6: 'number',
};
const MAX_COMPILED = 20_000;
const DAY_ONLY = /^\d{4}-\d\d-\d\d$/;

const compiled = createMemo<Template>(MAX_COMPILED);

function collectNeeds(elements: Elements, needs: Map<string, Kind>): Map<string, Kind> {
  for (const element of elements) {
    const kind = KINDS[element.type];
    if (kind && 'value' in element && (kind !== 'text' || !needs.has(element.value)))
      needs.set(element.value, kind);
    if (!('options' in element)) continue;
    // Otherwise a value such as "constructor" selects what every object inherits, and not `other`.
    Object.setPrototypeOf(element.options, null);
    for (const { value } of Object.values(element.options)) collectNeeds(value, needs);
  }
  return needs;
}

/** A day without a time, such as 2026-01-15, is that day in every zone. */
class Day extends Date {}

function compile(source: string, { language, time_zone }: Voice): Template {
  const dateFormat = (options: Intl.DateTimeFormatOptions | undefined): Intl.DateTimeFormat => {
    const [local, utc] = [time_zone, 'UTC'].map(
      (timeZone) => new Intl.DateTimeFormat(language, { ...options, timeZone }),
    );
    return {
      format: (date: Date) => (date instanceof Day ? utc : local)?.format(date),
    } as Intl.DateTimeFormat;
  };
  const once = <Options, Made>(
    make: (options: Options) => Made,
  ): ((locale: unknown, options?: Options) => Made) => {
    const memo = createMemo<Made>(Infinity);
    return (_locale, options) => memo(JSON.stringify(options) ?? '', () => make(options as Options));
  };
  const format = new IntlMessageFormat(source, language, undefined, {
    ignoreTag: true,
    formatters: {
      getDateTimeFormat: once(dateFormat),
      getNumberFormat: once((options) => new Intl.NumberFormat(language, options)),
      getPluralRules: once(
        (options: Intl.PluralRulesOptions | undefined) => new Intl.PluralRules(language, options),
      ),
    },
  });
  return { format, needs: collectNeeds(format.getAst(), new Map()) };
}

function templateOf(source: string, voice: Voice): Template {
  return compiled(`${voice.language} ${voice.time_zone} ${source}`, () => compile(source, voice));
}

function valueAs(kind: Kind, name: string, value: unknown): string | number | Date {
  if (value == null) throw new Error(`${name} is missing`);
  const list: unknown[] = Array.isArray(value) ? value : [value];
  if (list.some((item) => typeof item === 'object')) throw new Error(`${name} must be text or a number`);
  const text = list.join(', ');
  if (kind === 'text') return text;
  const typed =
    kind === 'number'
      ? Number(text.trim() || NaN)
      : new (DAY_ONLY.test(text) ? Day : Date)(/^\d{4}-/.test(text) ? text : NaN);
  if (!Number.isFinite(Number(typed))) throw new Error(`${name} must be a ${kind}`);
  return typed;
}

export function paramOf(params: JsonObject, name: string): unknown {
  return Object.hasOwn(params, name) ? params[name] : null;
}

function fill({ format, needs }: Template, params: JsonObject): string {
  const values = Object.create(null) as Record<string, string | number | Date>;
  for (const [name, kind] of needs) values[name] = valueAs(kind, name, paramOf(params, name));
  return String(format.format(values));
}

/** Throws for text that is not an ICU message. */
export function checkTemplate(source: string, language: string): void {
  compile(source, { language, time_zone: 'UTC' });
}

/** Fills in an ICU message, and returns the parameters that it took. Throws if one is missing or of the wrong kind. */
export function render(
  source: string,
  voice: Voice,
  params: JsonObject,
): { text: string; params: JsonObject } {
  const template = templateOf(source, voice);
  const given = [...template.needs.keys()].map((name) => [name, paramOf(params, name)] as const);
  return { text: fill(template, params), params: Object.fromEntries(given) };
}

/** The nearest language that Tocsin speaks: Spanish for es-MX, and English for one that it does not know. */
export function ownLanguageOf(language: string): OwnLanguage {
  return OWN_LANGUAGES.find((own) => own === language.split('-', 1)[0]) ?? 'en';
}

/** One of Tocsin's own messages. */
export function say(language: string, key: TextKey, params: JsonObject = {}): string {
  const own = ownLanguageOf(language);
  const template = compiled(`${own}:${key}`, () =>
    compile(OWN_TEXTS[key][own], { language: own, time_zone: 'UTC' }),
  );
  return fill(template, params);
}

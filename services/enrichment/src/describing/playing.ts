import {
  type Condition,
  type I18n,
  isLogScalar,
  type JsonObject,
  OWN_TEXTS,
  type Play,
  type Playbook,
  type SmartAction,
  type TextKey,
} from '@tocsin/contracts';
import { ownLanguageOf, paramOf, render, say, storable, truncate, type Voice } from '@tocsin/runtime';
import { smartActionOf } from './actions';
import { amount, type MetadataReader } from './metadata';

/** A play, and what it is played on. */
export interface Stage {
  play: Play;
  playbook: Playbook;
  params: JsonObject;
  voice: Voice;
  reader: MetadataReader;
}

export interface Words {
  title?: string;
  message?: string;
  i18n?: I18n;
}

const PLACEHOLDER = /\{(\w+)\}/g;

function holds(condition: Condition | undefined, params: JsonObject): boolean {
  return Object.entries(condition ?? {}).every(([name, wanted]) => {
    const value = paramOf(params, name);
    if (typeof wanted !== 'boolean') return isLogScalar(value) && String(value) === String(wanted);
    return wanted === (value != null && value !== false && value !== '');
  });
}

/** The languages to look in, the nearest first. */
export function languagesOf({ default_language }: Playbook, language: string): string[] {
  return [language, language.split('-', 1)[0] ?? language, default_language];
}

function textOf(
  { playbook, params, voice, reader }: Stage,
  key: string,
): ReturnType<typeof render> | undefined {
  return reader.attempt(`playbook text ${key}`, () => {
    const language = languagesOf(playbook, voice.language).find((one) =>
      Object.hasOwn(playbook.texts[one] ?? {}, key),
    );
    const rendered = render(
      playbook.texts[language ?? '']?.[key] ?? key,
      { ...voice, language: language ?? 'en' },
      params,
    );
    return { ...rendered, text: storable(truncate(rendered.text, 2000)) };
  });
}

/** The first message whose condition holds and that can be filled in. Failing that, the sender's own stays. */
export function wordsOf(stage: Stage): Words {
  const { play, params } = stage;
  const title = play.title === undefined ? undefined : textOf(stage, play.title);
  const i18n = title && { title_key: play.title, title_params: title.params };
  for (const { key, when } of play.messages) {
    const message = holds(when, params) ? textOf(stage, key) : undefined;
    if (message)
      return {
        title: title?.text,
        message: message.text,
        i18n: { ...i18n, message_key: key, message_params: message.params },
      };
  }
  return { title: title?.text, i18n };
}

/** A finding's own English, in the tenant's language. */
export function translationOf(i18n: I18n | undefined, language: string, reader: MetadataReader): Words {
  if (ownLanguageOf(language) === 'en') return { i18n };
  const translated = (key: string | undefined, params: JsonObject | undefined): string | undefined =>
    key && key in OWN_TEXTS ? reader.attempt(key, () => say(language, key as TextKey, params)) : undefined;
  return {
    title: translated(i18n?.title_key, i18n?.title_params),
    message: translated(i18n?.message_key, i18n?.message_params),
    i18n,
  };
}

function escapedFor(template: string, value: string): string {
  if (template.startsWith('tel:')) return value.replace(/[^\d+-]/g, '');
  const escaped = encodeURIComponent(value);
  return template.startsWith('mailto:') ? escaped.replaceAll('%40', '@') : escaped;
}

/** Undefined when a value is missing, or is only dots, which would climb the path. The rest are escaped. */
export function fillUrl(template: string, params: JsonObject): string | undefined {
  const isUsable = (value: unknown): boolean => isLogScalar(value) && !/^\.*$/.test(String(value));
  if (![...template.matchAll(PLACEHOLDER)].every(([, name = '']) => isUsable(paramOf(params, name))))
    return undefined;
  return template.replace(PLACEHOLDER, (_all, name: string) =>
    escapedFor(template, String(paramOf(params, name))),
  );
}

/** Text that is only a placeholder gives the parameter as it is. An entry that lacks a value is left out. */
export function fillMetadata(templates: JsonObject, params: JsonObject): JsonObject {
  function fill(template: unknown): unknown {
    if (typeof template !== 'string') return template;
    const placeholders = [...template.matchAll(PLACEHOLDER)];
    const values = placeholders.map(([, name = '']) => paramOf(params, name));
    if (!values.every(isLogScalar)) return undefined;
    if (placeholders[0]?.[0] === template && typeof values[0] !== 'string') return values[0];
    return storable(
      truncate(
        template.replace(PLACEHOLDER, () => String(values.shift())),
        500,
      ),
    );
  }
  const filled = Object.entries(templates).map(([name, template]) => [name, fill(template)] as const);
  return Object.fromEntries(filled.filter(([, value]) => value !== undefined));
}

export function actionsOf(stage: Stage): SmartAction[] {
  const { play, params, reader } = stage;
  return play.actions.flatMap(
    ({ label: label_key, url: template, type, when, consequence, metadata: templates = {} }) => {
      const url = holds(when, params) ? fillUrl(template, params) : undefined;
      const label = url === undefined ? undefined : textOf(stage, label_key);
      if (!label) return [];
      const { summary, reversible, financial_impact_param: costParam = '' } = consequence ?? {};
      const cost = paramOf(params, costParam);
      const outcome = consequence && {
        summary: summary === undefined ? undefined : textOf(stage, summary)?.text,
        reversible,
        financial_impact_eur:
          cost == null ? undefined : reader.checked(`playbook parameter ${costParam}`, amount, cost),
      };
      const metadata = { ...fillMetadata(templates, params), label_key, label_params: label.params };
      return smartActionOf({ label: label.text, url, type, metadata }, 'playbook', outcome);
    },
  );
}

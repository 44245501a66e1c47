import type { FieldError, Template } from '@tocsin/contracts';
import { createMemo, messageOf, say, truncate } from '@tocsin/runtime';
import { LiquidError } from 'liquidjs';
import { compile, type Compiled, run } from './liquid';
import { chooseLinks, type LinksOf, type Notice } from './message';

const MAX_COMPILED = 1000;
const MAX_LENGTH = 20_000;

const compiled = createMemo<Compiled>(MAX_COMPILED);

function describeFault(error: unknown): string {
  const cause = truncate(messageOf(error).replace(/, line:\d+, col:\d+$/, ''), 200);
  if (!LiquidError.is(error)) return cause;
  const [line, column] = error.token.getPosition();
  return `line ${line}, column ${column}: ${cause}`;
}

export function findTemplateFaults(template: Template): FieldError[] {
  return (['title', 'body'] as const).flatMap((part) => {
    try {
      compile(template[part] ?? '');
      return [];
    } catch (error) {
      return [{ field: `template.${part}`, cause: describeFault(error) }];
    }
  });
}

/** Gives nothing without a source or if rendering fails: no template may keep an alert from going out. */
export function fillIn(source: string | undefined, notice: Notice, linksOf: LinksOf): string | undefined {
  if (source === undefined) return undefined;
  const { type, timestamp, occasion, incident, data: alert } = notice;
  const variables = { alert, incident, type, timestamp, occasion, links: chooseLinks(notice, linksOf) };
  const setting = { placeholder: say(alert.language, 'tocsin.card.missing'), now: timestamp };
  try {
    const template = compiled(source, () => compile(source));
    return truncate(run(template, variables, setting).trim(), MAX_LENGTH);
  } catch {
    return undefined;
  }
}

import { z } from 'zod';

export interface Matcher {
  label: string;
  operator: '=' | '!=' | '=~' | '!~';
  value: string;
}

const QUOTED = String.raw`"(?:[^"\\]|\\.)*"`;
const NAME = String.raw`${QUOTED}|[^\s{}!=~,\\"'\x60]+`;
/** Without quotes a value runs to the next comma. */
const MATCHER = new RegExp(String.raw`\s*(${NAME})\s*(=~|!~|!=|=)\s*(${QUOTED}|[^,"]*)\s*(?:,|$)`, 'ys');

const EXAMPLES = 'write it like service="api", env!="dev", service=~"api-.*" or env!~"dev|test"';

/** Any other escape stays as it is, so that "\d" reaches a regular expression. */
function unquote(text: string): string {
  if (!text.startsWith('"')) return text.trim();
  return text.slice(1, -1).replace(/\\(["\\n])/g, (_, escaped: string) => (escaped === 'n' ? '\n' : escaped));
}

function findSlip(operator: string, value: string): string | undefined {
  if (/^['`“”‘’]/.test(value)) return 'a value takes straight double quotes';
  return /^[=~]/.test(value) ? `${operator}${value[0]} is not an operator; use =, !=, =~ or !~` : undefined;
}

/** Reads Alertmanager's syntax: one matcher, or several with commas between them, perhaps in braces. */
export function parseMatchers(text: string): Matcher[] | { error: string } {
  const list = text
    .trim()
    .replace(/^\{(.*)\}$/s, '$1')
    .trim();
  if (list === '') return { error: `is empty; ${EXAMPLES}` };
  const matchers: Matcher[] = [];
  for (let at = 0; at < list.length; at = MATCHER.lastIndex) {
    MATCHER.lastIndex = at;
    const [, label, operator, value = ''] = MATCHER.exec(list) ?? [];
    if (!label || !operator)
      return { error: `${list.slice(at, at + 60).trim()} is not a matcher; ${EXAMPLES}` };
    const slip = findSlip(operator, value);
    if (slip) return { error: `${slip}; ${EXAMPLES}` };
    matchers.push({
      label: unquote(label),
      operator: operator as Matcher['operator'],
      value: unquote(value),
    });
  }
  return matchers;
}

export function formatMatcher({ label, operator, value }: Matcher): string {
  const quote = (text: string): string => `"${text.replace(/["\\]/g, '\\$&').replaceAll('\n', '\\n')}"`;
  return `${/^[\w.:/-]+$/.test(label) ? label : quote(label)}${operator}${quote(value)}`;
}

const matcher = z
  .string()
  .max(2000)
  .superRefine((text, context) => {
    const parsed = text.includes('\0') ? { error: 'must not contain a NUL character' } : parseMatchers(text);
    if ('error' in parsed) context.addIssue(parsed.error);
  });

export const matchers = z
  .array(matcher)
  .max(50)
  .describe('Conditions on labels that must all hold, such as service=~"api-.*"');

const LOOKALIKES = [
  [/\*|\.\+|^[\^~]|^\/.+[$?+\]]\/$|\[\w-\w\]|\\[dws]|\w\|\w/, 'a pattern', 'service=~"api-.*"'],
  [/^(!|<>)/, 'a negation', 'env!="prod"'],
  [/^\[?["']?[\w.:/-]+["']?(\s*[,|]\s*["']?[\w.:/-]+["']?)+\]?$/, 'a list', 'service=~"web|api"'],
] as const;

/** A `match` compares plain text, so a value that seems to say more would be saved and match nothing. */
export function findLookalike(value: string): string | undefined {
  const [, what, example] = LOOKALIKES.find(([pattern]) => pattern.test(value)) ?? [];
  if (!what) return undefined;
  const orList = what === 'a list' ? ', or give a list of values' : '';
  return `looks like ${what}, but match compares plain text; use matchers, such as ${example}${orList}`;
}

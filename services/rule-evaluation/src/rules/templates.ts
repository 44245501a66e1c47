import { truncate } from '@tocsin/runtime';
import type { Text } from '../wording';

export const MISSING = '(missing)';

const PLACEHOLDER = /\{\{([^{}]+)\}\}/g;

interface Templated {
  name: string;
  title?: string | null;
  message?: string | null;
  labels?: Record<string, string> | null;
}

/** What every rule's templates can name. */
export interface Facts {
  tenant_id: string;
  subject: string | null;
  value: string | null;
  threshold: string;
  level: string;
}

/**
 * The rule's own title and message where it has them, and otherwise the `usual` ones. `readField` gives a field of
 * what the rule has looked at, and comes first but for `value`. One pass, so that braces in a signal stay text.
 */
export function fillTemplates(
  rule: Templated,
  facts: Facts,
  usual: [title: Text, message: Text],
  readField: (name: string) => string | null | undefined,
): [title: Text, message: Text] {
  const labels = Object.entries(rule.labels ?? {}).map(([name, text]) => [`labels.${name}`, text] as const);
  const own = new Map<string, string | null>([
    ...labels,
    ...(Object.entries(facts) as [string, string | null][]),
    ['observed', facts.value],
    ['rule_name', rule.name],
  ]);
  const fill = (template: string): string =>
    template.replace(PLACEHOLDER, (_placeholder, spaced: string) => {
      const name = spaced.trim();
      const field = name === 'value' && facts.value !== null ? undefined : readField(name);
      return truncate(field ?? own.get(name) ?? MISSING, 2000);
    });
  return [
    rule.title ? truncate(fill(rule.title), 500) : usual[0],
    rule.message ? fill(rule.message) : usual[1],
  ];
}

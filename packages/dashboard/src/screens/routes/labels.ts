import { parseMatchers } from '@tocsin/contracts';

/** Reads `service="api", env=prod`, as Prometheus prints labels. Gives nothing for any other text. */
export function parseLabels(text: string): Record<string, string> | undefined {
  const pairs = parseMatchers(text);
  if ('error' in pairs) return undefined;
  // Without its commas, all that follows the first name would be taken for one value.
  const isMisread = ({ operator, value }: (typeof pairs)[number]): boolean =>
    operator !== '=' || (/\s\S+=/.test(value) && !text.includes(`"${value}"`));
  return pairs.some(isMisread)
    ? undefined
    : Object.fromEntries(pairs.map(({ label, value }) => [label, value]));
}

import { type Alert, isJsonObject, type JsonObject } from '@tocsin/contracts';
import type { Clues } from './clues';

type Labels = Alert['labels'];

/** As in Prometheus, a label with an empty value is not there. */
export function keepLabels(fields: unknown): Labels {
  const entries = Object.entries<unknown>(isJsonObject(fields) ? fields : ({} as JsonObject));
  return Object.fromEntries(
    entries.filter((entry): entry is [string, string] => typeof entry[1] === 'string' && entry[1] !== ''),
  );
}

/** Messages show it as a link, so it must lead to a web page. */
export function readRunbookUrl(url: unknown, reader?: Clues): string | null {
  if (typeof url !== 'string' || url === '') return null;
  if (/^https?:\/\/\S+$/i.test(url) && url.length <= 2000 && URL.canParse(url)) return url;
  reader?.note('runbook_url', 'must be an http or https URL of at most 2,000 characters');
  return null;
}

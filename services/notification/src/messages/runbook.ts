import type { Alert } from '@tocsin/contracts';
import { say } from '@tocsin/runtime';
import type { Link } from './wording';

/** Providers refuse a whole message for a longer link. */
const MAX_URL_LENGTH = 2000;

/** Nothing unless a browser can safely follow it: the address is the sender's. */
export function findRunbook({ runbook_url, language }: Alert): Link | undefined {
  if (!runbook_url || !URL.canParse(runbook_url)) return undefined;
  const { protocol, href } = new URL(runbook_url);
  if (!['http:', 'https:'].includes(protocol) || href.length > MAX_URL_LENGTH) return undefined;
  return { label: say(language, 'tocsin.card.link.runbook'), url: href };
}

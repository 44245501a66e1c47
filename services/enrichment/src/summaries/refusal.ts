import { truncate } from '@tocsin/runtime';
import type { SummarySettings } from './settings';

const MAX_QUOTED_LENGTH = 500;
/** A shorter value in the query is a version or a flag. */
const MIN_QUERY_SECRET_LENGTH = 12;

/** Servers word their errors in many shapes, so the body is quoted as it is, but for the key that it may repeat. */
export function describeRefusal(status: number, body: string, settings: SummarySettings): string {
  const { TOCSIN_MODEL_URL: url = '', TOCSIN_MODEL_KEY: key } = settings;
  const inQuery = [...new URL(url).searchParams.values()].filter(
    ({ length }) => length >= MIN_QUERY_SECRET_LENGTH,
  );
  const redacted = [key ?? [], inQuery]
    .flat()
    .flatMap((secret) => [
      secret,
      encodeURIComponent(secret),
      JSON.stringify(secret).slice(1, -1),
      secret.replaceAll('/', '\\/'),
    ])
    .reduce((text, secret) => text.replaceAll(secret, '***'), body);
  const quoted = truncate(redacted.replace(/\s+/g, ' ').trim(), MAX_QUOTED_LENGTH);
  return quoted ? `HTTP ${status}: ${quoted}` : `HTTP ${status}`;
}

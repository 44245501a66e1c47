import type { IncomingHttpHeaders } from 'node:http';
import { type Checked, type Endpoint, failed, HOUR, type Topic, type UploadReport } from '@tocsin/contracts';
import type { Piece } from '../read-json';

/** What is known about a body before it is read. */
export interface Origin<Options> {
  options: Options;
  contentType: string;
  now: number;
  headers?: IncomingHttpHeaders;
  /** Named by the API key, the query, the routing key or the AMQP header. */
  tenant: string | undefined;
}

export interface Body extends Partial<Pick<UploadReport, 'rejected' | 'warnings' | 'file'>> {
  pieces: Piece[];
}

/** One kind of signal: where it comes in, how it is checked and where it goes. */
export interface SignalKind<Accepted, Options = unknown> {
  /** Also the first word of its routing keys. */
  name: string;
  routingKeys: string;
  /** The query option that the rest of a routing key stands for. */
  routedOption?: keyof Options & string;
  endpoint: Endpoint<Options>;
  topic: Topic<Accepted>;
  /** For a kind that takes more than JSON. Throws a problem to refuse the whole body. */
  read?(bytes: Buffer, origin: Origin<Options>): Body | Promise<Body>;
  /** Its items have whatever fields their writer likes, so `tenant_id` names the tenant only where nothing else does. */
  isFreeForm?: boolean;
  /** Whether a request with too many items to read at once may be cut between them, and read in parts. */
  isDivisible?(origin: Origin<Options>): boolean;
  accept(item: unknown, now: number, options: Options, tenant?: string): Checked<Accepted>;
  /** Signals of one tenant with the same identity count once. */
  identityOf(signal: Accepted): string | undefined;
  /** For a signal that counts again once another with the same id has followed it: how long after that one. */
  reusableAfterMs?(signal: Accepted): number | undefined;
  timeOf(signal: Accepted): number;
  /** Whether its sender has said when it happened. Unless given, that is so when `timeOf` is not the time of arrival. */
  hasOwnTime?(signal: Accepted): boolean;
  /** The last word on the new signals that are stored together. */
  bundle?(signals: Accepted[]): Accepted[];
}

export interface Tenanted {
  tenant_id: string;
}

/** A wrong clock may run this far ahead. Beyond it, a signal would sit in windows or block later states. */
const MAX_AHEAD_MS = HOUR;

/** The signal's time in Unix milliseconds; now when it has none. */
export function timeOrNow(field: string, time: string | null | undefined, now: number): Checked<number> {
  const at = time ? Date.parse(time) : now;
  if (at > now + MAX_AHEAD_MS) return failed({ field, cause: 'is more than an hour in the future' });
  return at >= 0 ? { ok: true, value: at } : failed({ field, cause: 'is before 1970' });
}

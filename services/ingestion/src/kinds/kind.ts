import type { IncomingHttpHeaders } from 'node:http';
import {
  type Checked,
  type Endpoint,
  failed,
  SECOND,
  type Topic,
  type UploadReport,
} from '@tocsin/contracts';
import type { Piece } from '../read-json';

/** What is known about a body before it is read. */
export interface Origin<Options> {
  options: Options;
  contentType: string;
  now: number;
  /** When the message was sent, if that was a while before `now`. */
  sentAt?: number;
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
  accept(item: unknown, origin: Origin<Options>): Checked<Accepted>;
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

/** An AMQP timestamp has whole seconds, so one that is younger than this says no more than the arrival does. */
const RECENT_MS = 2 * SECOND;

/** An origin's `sentAt`, from its message's timestamp. */
export function keepIfEarlier(timestamp: number | undefined, now: number): number | undefined {
  return timestamp !== undefined && timestamp < now - RECENT_MS ? timestamp : undefined;
}

/** A signal's time in Unix milliseconds: its own, else its message's, and never later than its arrival. */
export function findTime(
  field: string,
  own: string | number | null | undefined,
  { now, sentAt = now }: Origin<unknown>,
): Checked<number> {
  const at = typeof own === 'string' ? Date.parse(own) : (own ?? sentAt);
  return at >= 0 ? { ok: true, value: Math.min(at, now) } : failed({ field, cause: 'is before 1970' });
}

import type { ChannelConfig, ChannelType } from '@tocsin/contracts';
import type { LinksOf, Message } from '../messages/message';
import type { Wording } from '../messages/wording';
import type { Outbound } from '../outbound/http';

/** The reply code of each recipient of a mail who has accepted it or refused it for good. */
export type Settled = Record<string, number>;

/** `answer` is for users. The sender redacts its credentials and then cuts it, so it may quote the receiver. */
export type SendResult =
  | { outcome: 'sent'; answer: string }
  /** `retryAfter` and `throttled` hold back the whole channel. */
  | { outcome: 'retry'; answer: string; retryAfter?: string; throttled?: boolean; settled?: Settled }
  /** `gone` disables the channel. */
  | { outcome: 'final'; answer: string; gone?: boolean; settled?: Settled };

export type Config<Type extends ChannelType> = ChannelConfig<Type> & {
  /** After a rotation, the old secret signs as well until this time. */
  outgoing?: { secret: string; until: number };
};

/** How far a mail to several recipients has come. */
export interface Progress {
  /** By its own earlier attempts. */
  settled: Settled;
  /** Of each earlier mail about the same thing that some recipients have yet to get. */
  ahead: Settled[];
}

export interface Sending<Type extends ChannelType> {
  /** The same on every attempt at one message. */
  id: string;
  config: Config<Type>;
  now: number;
  message: Message;
  progress?: Progress;
  /** With the channel's template applied. */
  wording(): Wording;
  linksOf: LinksOf;
}

export interface Tools {
  outbound: Outbound;
  publicUrl: string;
  /** What the operator wants mail servers to be greeted with. */
  smtpName?: string;
  /** 32 bytes that are the same on every replica, and differ by purpose. */
  keyFor(purpose: string): Buffer;
}

/** `burst` messages may follow each other at once, and after that one each `everyMs`. */
export interface Pace {
  burst: number;
  everyMs: number;
}

export interface ChannelKind<Type extends ChannelType = ChannelType> {
  /** Channels with the same destination share the limit, and have one message under way between them. */
  pace?: Pace & { identifyDestination(config: Config<Type>): string };
  /** How many alerts one message can list. A kind without it is sent no batches or digests. */
  lists?: number;
  /** It keeps a state per alert id, so it needs the end of every alert that it was told of. */
  tracksAlerts?: boolean;
  /** A program reads it: it is sent changes of balance, and nothing is merged or damped unless a route asks. */
  isProgram?: boolean;
  /** For a kind whose secret is ours to choose. */
  makeSecret?(): string;
  /** A throw counts as a reason to retry. */
  send(sending: Sending<Type>, tools: Tools): Promise<SendResult>;
}

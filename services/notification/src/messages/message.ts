import type { Alert, BalanceChange, Digest, NoticeType, Occasion } from '@tocsin/contracts';

/** One change of an alert, as a channel is told it. */
export interface Notice {
  type: NoticeType;
  timestamp: string;
  data: Alert;
  occasion?: Occasion;
}

type Change<Type> = Type extends `alert.${infer Word}` ? Word : never;

export function changeOf({ type }: Notice): Change<NoticeType> {
  return type.replace('alert.', '') as Change<NoticeType>;
}

export interface DigestNotice {
  type: `digest.${Digest['period']}`;
  timestamp: string;
  digest: Digest;
}

/** What one delivery carries. */
export type Content = Notice | DigestNotice | BalanceChange;

/** Notices of one type that go out as one message. */
export interface Batch {
  /** A route's group, what smart timing held for the digest, or what had piled up behind a rate limit. */
  cause: 'group' | 'digest' | 'backlog';
  /** The values of a group's `group_by`. */
  labels: Record<string, string | null>;
  count: number;
  /** The most important first. The rest of `count` are only counted. */
  shown: [Notice, ...Notice[]];
}

/** What one attempt sends. */
export type Message =
  | { kind: 'notice'; notice: Notice }
  | { kind: 'batch'; batch: Batch }
  | { kind: 'digest'; notice: DigestNotice }
  | { kind: 'balance'; change: BalanceChange };

export interface AlertLinks {
  alert: string;
  /** Opens a page that asks for a click. */
  acknowledge: string;
}

export type LinksOf = (alertId: string) => AlertLinks;

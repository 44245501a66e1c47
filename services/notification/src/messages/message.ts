import type { Alert, BalanceChange, Digest, Incident, NoticeType, Occasion } from '@tocsin/contracts';

/** The incident in which a channel hears of an alert. Its status is as it was when the message was made. */
export type IncidentSummary = Pick<Incident, 'id' | 'number' | 'title' | 'status' | 'labels' | 'route_id'>;

/** One change of an alert, as a channel is told it. */
export interface Notice {
  type: NoticeType;
  timestamp: string;
  data: Alert;
  /** `data` as JSON, where that is at hand. */
  json?: string;
  occasion?: Occasion;
  incident?: IncidentSummary;
}

type Change<Type> = Type extends `alert.${infer Word}` ? Word : never;

export function nameChange({ type }: Notice): Change<NoticeType> {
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
  /** Given when the cause is a group. */
  incident?: IncidentSummary;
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
  /** Opens the alert, or its incident. */
  alert: string;
  /** Opens a page that asks for a click. */
  acknowledge: string;
}

export type LinkTarget = 'alert' | 'incident';

/** The id is an alert's, unless the target says otherwise. */
export type LinksOf = (id: string, target?: LinkTarget) => AlertLinks;

/** Whoever hears of an alert in an incident opens and acknowledges the incident. */
export function chooseLinks({ data, incident }: Notice, linksOf: LinksOf): AlertLinks {
  return incident ? linksOf(incident.id, 'incident') : linksOf(data.id);
}

/** The id that all messages about one thing share. None for a digest, or a list of unrelated alerts. */
export function findThread(message: Message): string | undefined {
  if (message.kind === 'batch') return message.batch.incident?.id;
  return message.kind === 'notice' ? (message.notice.incident ?? message.notice.data).id : undefined;
}

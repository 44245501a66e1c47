import type { Progress } from '../channels/channel';
import type { Content, Message } from '../messages/message';
import type { Tables } from '../tables';

export const ADDRESS_COLUMNS = [
  'id',
  'tenant_id',
  'type',
  'addressed_by',
  'sealed_config',
  'options',
  'template',
  'health',
  'lane',
] as const;

/** As much of a channel as it takes to send to it. */
export type Address = Pick<Tables['channels'], (typeof ADDRESS_COLUMNS)[number]>;

export type Leased = Pick<Tables['deliveries'], 'id' | 'attempts' | 'trying_since'>;

/** One message that this replica has claimed, with the deliveries that it makes. */
export interface Parcel {
  id: string;
  channel: Address;
  holdsLane: boolean;
  deliveries: Leased[];
  message: Message;
  progress?: Progress;
}

export function messageOfOne(content: Content): Message {
  if ('data' in content) return { kind: 'notice', notice: content };
  return 'digest' in content ? { kind: 'digest', notice: content } : { kind: 'balance', change: content };
}

export function isTest({ message }: Parcel): boolean {
  return message.kind === 'notice' && message.notice.occasion === 'test';
}

import type { IntakeReport } from '@tocsin/contracts';
import type { Kind } from './items';

export interface Message {
  /** The same on every attempt, so that items without ids count once too. */
  id: string;
  kind: Kind;
  route: string;
  body: Buffer;
  /** That of all its items, for log entries, whose own `tenant_id` is then an ordinary field. */
  tenant: string | undefined;
  /** When its first item was published, in Unix milliseconds. */
  createdAt: number;
}

/** One way to Tocsin. */
export interface Transport {
  /** Over HTTP the key may name the tenant, and only the server knows. */
  needsTenant: boolean;
  /** Items of one kind and route can share a message. */
  routeOf(kind: Kind, topic: string): string;
  /** One attempt. Resolves once the message is on disk, and rejects with `UnreachableError` if another may help. */
  send(message: Message): Promise<IntakeReport['rejected']>;
  close(): Promise<void>;
}

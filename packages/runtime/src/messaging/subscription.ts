import { randomUUID } from 'node:crypto';
import { check, envelope, fast, isJsonObject, tenantId, type Topic } from '@tocsin/contracts';
import { z } from 'zod';
import type { Incoming } from '../bus/bus';
import { headOf, seal } from './envelopes';
import type { Unit } from './unit';

/** Something that cannot be processed, in a form that can be replayed under the same routing key. */
export interface Refusal {
  body: Buffer;
  reason: string;
  tenantId?: string;
}

export interface Reading<Item> {
  /** When given, a message with an id that has been seen before is skipped. */
  messageId?: string;
  correlationId?: string;
  acceptedAt?: number;
  items: Item[];
  /** How many items these count as, where one stands for several. */
  size?: number;
  refusals: Refusal[];
}

/** How to read and handle one type of message. */
export interface Subscription<Tables, Item = unknown> {
  /** Routing keys as users should write them, such as `event.<event_type>`. */
  pattern: string;
  accepts(routingKey: string): boolean;
  read(message: Incoming, now: number): Reading<Item> | Promise<Reading<Item>>;
  /** Whose turn the message waits for, found without reading its items. */
  tenantOf?(message: Incoming): string | undefined;
  /** Whether an item says when it happened, so that the same bytes again are the same message. */
  hasOwnTime?(message: Incoming, now: number): Promise<boolean>;
  handle(unit: Unit<Tables>, items: Item[], listMessageIds: () => string[]): Promise<unknown>;
  refuse(item: Item, reason: string): Refusal;
}

export function tenantNamedBy(item: unknown): string | undefined {
  return isJsonObject(item) && item.tenant_id !== undefined
    ? fast(tenantId).safeParse(item.tenant_id).data
    : undefined;
}

export function parseOwnJson(body: Buffer): unknown {
  try {
    return JSON.parse(body.toString());
  } catch {
    return body.toString();
  }
}

const FEW_ITEMS = 4;

/** Subscribes to a message between services. */
export function on<Tables, Item>(
  topic: Topic<Item>,
  handle: Subscription<Tables, Item>['handle'],
): Subscription<Tables, Item> {
  function refuse(item: unknown, reason: string): Refusal {
    const body = seal(topic, [item as Item], randomUUID())[0]?.body ?? Buffer.alloc(0);
    return { body, reason, tenantId: tenantNamedBy(item) };
  }

  function read({ body }: Incoming): Reading<Item> {
    const unread = (reason: string): Reading<Item> => ({ items: [], refusals: [{ body, reason }] });
    const message = check(envelope, parseOwnJson(body));
    if (!message.ok) return unread(`not a ${topic.name} message: ${message.reason}`);
    const { id, version, correlation_id, accepted_at, items } = message.value;
    if (version > topic.version)
      return unread(`version: ${version} is newer than this service; replay it after upgrading`);

    const messageId = topic.idempotent ? undefined : id;
    const reading: Reading<Item> = {
      messageId,
      correlationId: correlation_id,
      acceptedAt: accepted_at,
      items: [],
      refusals: [],
    };
    const schema = items.length > FEW_ITEMS ? fast(topic.item) : topic.item;
    for (const item of items) {
      const isValidAsItIs = isJsonObject(item) && topic.isWhole?.(item) && z.validate(schema, item);
      const checked = isValidAsItIs ? ({ ok: true, value: item as Item } as const) : check(schema, item);
      if (checked.ok) reading.items.push(checked.value);
      else reading.refusals.push(refuse(item, checked.reason));
    }
    return reading;
  }

  return {
    pattern: topic.name,
    accepts: (routingKey) => routingKey === topic.name,
    tenantOf: ({ body }) => tenantNamedBy(parseOwnJson(headOf(body))),
    read,
    handle,
    refuse,
  };
}

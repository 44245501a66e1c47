import { setMaxListeners } from 'node:events';
import { check, confiningPrefix, type IntakeReport, logOptions, MINUTE } from '@tocsin/contracts';
import { BufferFullError, InvalidItemsError, UnconfirmedError } from '../errors';
import type { AlertInput, BalanceInput, EventInput, LogInput, MetricInput, OneOrMany } from '../signals';
import { type Outcome, SendBuffer } from './buffer';
import { httpTransport } from './http';
import { type Item, itemOf, type Kind } from './items';
import { rabbitTransport } from './rabbitmq';
import type { Transport } from './transport';

export interface PublisherOptions {
  /** RabbitMQ's, as `amqp://` or `amqps://`, or Tocsin's own, as `http://` or `https://`. */
  url: string;
  /** Needed over HTTP. */
  key?: string;
  /** The tenant of items that name none, and of every log entry. */
  tenant?: string;
  /** For a RabbitMQ user that may publish only as `tenant`. */
  confined?: boolean;
  /** How many bytes of JSON may wait for their confirm; 16 MB unless given. */
  bufferBytes?: number;
  /** Told whenever items have to wait. Unless given, there is a process warning, at most once a minute. */
  onTrouble?: (error: Error) => void;
}

export interface Receipt {
  /** The items' ids, in their order. Log entries are given none. */
  ids: string[];
}

/** Each publish resolves once its items are on disk, and re-sends them until they are. */
export interface Publisher {
  event(events: OneOrMany<EventInput>): Promise<Receipt>;
  log(index: string, entries: OneOrMany<LogInput>): Promise<Receipt>;
  metric(rows: OneOrMany<MetricInput>): Promise<Receipt>;
  balance(balances: OneOrMany<BalanceInput>): Promise<Receipt>;
  alert(alerts: OneOrMany<AlertInput>): Promise<Receipt>;
  /** Resolves when the buffer is less than half full. */
  ready(): Promise<void>;
  /** Resolves when every earlier publish has resolved or rejected. */
  flush(): Promise<void>;
  /** Flushes and disconnects. Once `signal` aborts, what is still unconfirmed rejects instead. */
  close(options?: { signal?: AbortSignal }): Promise<void>;
}

const DEFAULT_BUFFER_BYTES = 16 * 2 ** 20;

function warnSparingly(): (error: Error) => void {
  let quietUntil = 0;
  return ({ message }) => {
    if (performance.now() < quietUntil) return;
    quietUntil = performance.now() + MINUTE;
    process.emitWarning(`signals are waiting: ${message}`, 'TocsinWarning');
  };
}

function transportOf(
  { url, key, tenant = '', confined }: PublisherOptions,
  signal: AbortSignal,
  onTrouble: (error: Error) => void,
): Transport {
  const protocol = URL.canParse(url) ? new URL(url).protocol : '';
  if (confined && !/^[^/]+$/.test(tenant))
    throw new TypeError('tenant: is required with confined, and has no "/"');
  if (/^amqps?:$/.test(protocol))
    return rabbitTransport(new URL(url), signal, onTrouble, confined ? confiningPrefix(tenant) : '');
  if (!/^https?:$/.test(protocol))
    throw new TypeError('url: must start with amqp://, amqps://, http:// or https://');
  if (!key || !/^[\x21-\x7e]+$/.test(key))
    throw new TypeError('key: is required over HTTP, and has no spaces');
  return httpTransport({ url, key }, signal);
}

/** What a publish comes to, given how each of its items ended. */
function receiptOf(items: (Item | undefined)[], outcomes: Outcome[]): Receipt {
  const failure = outcomes.find((outcome) => typeof outcome === 'object');
  if (failure) {
    const unconfirmed = items.filter((_item, index) => typeof outcomes[index] === 'object');
    throw new UnconfirmedError(
      unconfirmed.map((item): unknown => JSON.parse(item?.json ?? '')),
      failure,
    );
  }
  const rejected = outcomes.flatMap((reason, index): IntakeReport['rejected'] =>
    typeof reason === 'string' ? [{ index, reason }] : [],
  );
  if (rejected.length > 0) throw new InvalidItemsError(rejected);
  return { ids: items.flatMap((item) => item?.id ?? []) };
}

/** It connects when first used. */
export function createPublisher(options: PublisherOptions): Publisher {
  const { tenant, bufferBytes = DEFAULT_BUFFER_BYTES, onTrouble = warnSparingly() } = options;
  if (!(bufferBytes > 0)) throw new RangeError('bufferBytes: must be more than 0');
  const giveUp = new AbortController();
  setMaxListeners(0, giveUp.signal);
  const transport = transportOf(options, giveUp.signal, onTrouble);
  const buffer = new SendBuffer(transport, giveUp.signal, onTrouble);
  const unsettled = new Set<Promise<unknown>>();
  const awaitingRoom: (() => void)[] = [];
  let heldBytes = 0;
  let isClosed = false;

  const hasRoom = (): boolean => heldBytes < bufferBytes / 2;

  function hold(kind: Kind, item: Item, createdAt: number): Promise<Outcome> {
    const route = transport.routeOf(kind, item.topic);
    const destination = { kind, route, tenant: kind === 'log' ? tenant : undefined };
    heldBytes += item.bytes;
    return new Promise((resolve) => {
      function settle(outcome: Outcome): void {
        heldBytes -= item.bytes;
        resolve(outcome);
        if (hasRoom()) for (const wake of awaitingRoom.splice(0)) wake();
      }
      buffer.add(destination, { item, createdAt, settle });
    });
  }

  async function publish(kind: Kind, given: unknown, index?: string): Promise<Receipt> {
    if (isClosed) throw new Error('the publisher is closed');
    if (heldBytes >= bufferBytes) throw new BufferFullError();
    const place = check(logOptions, { index });
    if (!place.ok) throw new RangeError(place.reason);
    const now = new Date();
    const defaults = {
      time: now.toISOString(),
      tenant,
      needsTenant: transport.needsTenant,
      index: kind === 'log' ? place.value.index : undefined,
    };
    const checked = Array.from(Array.isArray(given) ? given : [given], (one) => itemOf(kind, one, defaults));
    const outcomes = Promise.all(
      checked.map((one) => (one.ok ? hold(kind, one.value, now.getTime()) : Promise.resolve(one.reason))),
    );
    unsettled.add(outcomes);
    try {
      return receiptOf(
        checked.map((one) => (one.ok ? one.value : undefined)),
        await outcomes,
      );
    } finally {
      unsettled.delete(outcomes);
    }
  }

  async function flush(): Promise<void> {
    await Promise.all(unsettled);
  }

  async function close({ signal }: { signal?: AbortSignal } = {}): Promise<void> {
    isClosed = true;
    const stop = (): void => giveUp.abort(new Error('the publisher was closed before they were confirmed'));
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop, { once: true });
    await flush();
    await transport.close();
    signal?.removeEventListener('abort', stop);
    // This also ends a connection that has not answered the closing.
    stop();
  }

  return {
    event: (events) => publish('event', events),
    log: (index, entries) => publish('log', entries, index),
    metric: (rows) => publish('metric', rows),
    balance: (balances) => publish('balance', balances),
    alert: (alerts) => publish('alert', alerts),
    ready: () => (hasRoom() ? Promise.resolve() : new Promise((resolve) => awaitingRoom.push(resolve))),
    flush,
    close,
  };
}

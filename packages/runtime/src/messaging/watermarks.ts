import { type Envelope, type Topic, type Watermark, watermark } from '@tocsin/contracts';
import { z } from 'zod';
import type { Incoming } from '../bus/bus';
import type { Outbox } from './outbox';
import { on, parseOwnJson, type Subscription } from './subscription';

const carrier = z.object({ items: z.tuple([watermark]) });

export function latestOf(watermarks: readonly Watermark[]): Watermark {
  const latest = watermarks.reduce((found, next) => (next.at >= found.at ? next : found), { at: 0 });
  // Whichever replica of ingestion has had the last break, signals may have been lost in it.
  const starts = watermarks.flatMap(({ listening_since }) => listening_since ?? []);
  return starts.length > 0 ? { ...latest, listening_since: Math.max(...starts) } : latest;
}

export function watermarkIn({ routingKey, body }: Incoming): Watermark | undefined {
  return routingKey.startsWith('watermark.')
    ? carrier.safeParse(parseOwnJson(body)).data?.items[0]
    : undefined;
}

export function withWatermark(message: Incoming, replacement: Watermark): Incoming {
  const sent = parseOwnJson(message.body) as Envelope;
  return { ...message, body: Buffer.from(JSON.stringify({ ...sent, items: [replacement] })) };
}

/** Passes watermarks on, unless they would overtake messages that are stuck in the outbox. List it last. */
export function relayWatermarks<Tables>(
  from: Topic<Watermark>,
  to: readonly Topic<Watermark>[],
  outbox: Outbox,
  stamp: (watermark: Watermark) => Watermark = (unchanged) => unchanged,
): Subscription<Tables, Watermark> {
  return on(from, async (unit, watermarks) => {
    if (await outbox.isBehind(unit.runtimeTrx)) return;
    for (const topic of to) unit.publish(topic, [stamp(latestOf(watermarks))]);
  });
}

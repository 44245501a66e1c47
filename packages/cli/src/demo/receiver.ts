import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { type Closable, isoTime, systemClock } from '@tocsin/runtime';
import { z } from 'zod';
import { paint, printable } from '../terminal';

const named = z.object({ name: z.string() });

const line = z.union([
  z
    .object({
      type: z.string(),
      data: z.object({ kind: z.string(), title: z.string(), message: z.string() }),
      group: z.object({ count: z.number() }).optional(),
    })
    .transform(({ type, data, group }) => [
      data.kind,
      type.replace('alert.', ''),
      `${data.title}  ${group && group.count > 1 ? `and ${group.count - 1} more` : data.message}`,
    ]),
  z
    .object({ alert_status: z.string(), feature: named, wallet: z.object({ credit_balance: z.string() }) })
    .transform(({ alert_status, feature, wallet }) => [
      'balance',
      alert_status,
      `${feature.name}  ${wallet.credit_balance} left`,
    ]),
]);

function print(body: unknown): void {
  const [kind, change = '', text = ''] = line.safeParse(body).data?.map(printable) ?? [];
  if (!kind) return;
  const painted = paint(['resolved', 'ok'].includes(change) ? 'green' : 'red', change.padEnd(9));
  console.log(
    `${isoTime(systemClock.now()).slice(11, 19)}Z  ${kind.padEnd(7)}  ${painted}  ${text.trimEnd()}`,
  );
}

/** A webhook on loopback that prints what it is told. */
export async function startReceiver(): Promise<Closable & { url: string }> {
  const server = createServer((request, response) => {
    void json(request)
      .then(print, () => {})
      .then(() => response.end());
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

import { setTimeout as sleep } from 'node:timers/promises';
import type { SetAsideItem } from '@tocsin/contracts';
import { type Extreme, EXTREMES } from './bodies';
import { addRules, drainer } from './drain';
import { onRig, expectSame, type Rig, type Setup } from './rig';

function expectNamed(name: string, reason: unknown, words: string): void {
  if (!String(reason).includes(words)) throw new Error(`${name}: expected "${words}", got ${String(reason)}`);
}

/** Resolves to whether any of its items was rejected. */
async function overHttp(
  { api }: Rig,
  extreme: Extreme,
  body: string | Buffer,
  tenant: string,
): Promise<boolean> {
  const { name, path, headers, outcome } = extreme;
  const answer = await api.request('POST', `${path}?tenant_id=${tenant}`, body, headers);
  if (typeof outcome === 'string') expectNamed(name, answer.body.detail, outcome);
  else expectSame(name, answer.body.accepted ?? answer.body.detail, outcome);
  return ((answer.body.rejected ?? []) as unknown[]).length > 0;
}

/** Sends the body each way that it can come in, and checks what becomes of it. */
async function tryExtreme(
  rig: Rig,
  extreme: Extreme,
  tenant_id: string,
  drain: () => Promise<void>,
): Promise<void> {
  const { name, routingKey, headers, outcome } = extreme;
  const body = extreme.body();
  await addRules(rig, tenant_id, 3);
  const hasBadItems = await overHttp(rig, extreme, body, tenant_id);
  if (typeof outcome === 'number') await drain();
  if (!routingKey) return;

  await rig.publisher.publish(routingKey, body, {
    contentType: headers?.['content-type'],
    headers: { tenant_id },
  });
  await drain();
  const items = (await rig.api.get(`/set-aside?tenant_id=${tenant_id}&limit=500`)).items as SetAsideItem[];
  const queued = extreme.queuedOutcome ?? outcome;
  if (typeof queued === 'string') return expectNamed(`${name}, set aside`, items[0]?.reason, queued);
  const unexpected = items.find(({ service }) => !hasBadItems || service !== 'ingestion');
  expectSame(`${name}, set aside`, unexpected?.reason, undefined);
}

/** The longest that another request has to wait while `work` goes on. */
async function longestWaitDuring({ api }: Rig, work: Promise<void>): Promise<number> {
  let [longest, isOver] = [0, false];
  const watching = (async () => {
    for (; !isOver; await sleep(50)) {
      const start = performance.now();
      await (await api.health()).arrayBuffer();
      longest = Math.max(longest, performance.now() - start);
    }
  })();
  await Promise.all([work.finally(() => (isOver = true)), watching]);
  return longest;
}

export const SMALL_HEAP: Setup = { mode: 'together', settings: { NODE_OPTIONS: '--max-old-space-size=256' } };

export const extremes = onRig(async (rig) => {
  const drain = await drainer(rig);
  let worst = { name: '', wait: 0 };
  for (const [at, extreme] of EXTREMES.entries()) {
    const wait = await longestWaitDuring(rig, tryExtreme(rig, extreme, `extreme-${at}`, drain));
    if (wait > worst.wait) worst = { name: extreme.name, wait };
  }
  return [
    {
      name: 'Extreme bodies dealt with in one process with a 256 MB heap',
      value: EXTREMES.length,
      unit: 'bodies',
    },
    { name: `Longest wait of another request meanwhile (${worst.name})`, value: worst.wait, unit: 'ms' },
  ];
}, SMALL_HEAP);

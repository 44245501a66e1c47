import { checkConfig, parseYaml } from '@tocsin/cli';
import { lines, list, many } from './bodies';
import { addRules, drainer } from './drain';
import { onRig, expectSame, type Figure, percentile, type Rig, type Setup } from './rig';

const RUNS = 3;
/** Linear is 10, and quadratic 100. */
const MOST_GROWTH = 20;

/** A body of some usual size, which must be accepted whole at ten times that too. */
type Shape = [name: string, path: string, usual: number, body: (size: number) => string, type?: string];

const ACCESS = '192.0.2.1 - - [15/Jan/2026:10:30:00 +0000] "GET /pay HTTP/1.1" 502 17 "-" "curl/8.5"';
const LOGGER = '2026-01-15 10:30:00,123 ERROR [main] shop.Cart - failed';
const BAD_ITEMS = 'bad items';
const [TEXT, CSV] = ['text/plain', 'text/csv'];

const SHAPES: Shape[] = [
  [
    'events of one subject',
    '/events',
    5000,
    (size) => list(size, (n) => `{"id":"${n}","event_type":"x","asset_id":"a"}`),
  ],
  [
    'events, a subject each',
    '/events',
    2000,
    (size) => lines(size, (n) => `{"event_type":"x","asset_id":"${n}"}`),
  ],
  ['events, a type each', '/events', 2000, (size) => many(size, (n) => `{"event_type":"t${n}"}`, '')],
  [
    'events, a source each',
    '/events',
    2000,
    (size) => list(size, (n) => `{"event_type":"x","metadata":{"source":"${n}"}}`),
  ],
  [
    'CloudEvents',
    '/events',
    2000,
    (size) => list(size, (n) => `{"specversion":"1.0","id":"${n}","source":"/","type":"x"}`),
  ],
  [
    BAD_ITEMS,
    '/events',
    2000,
    (size) => `{"event_type":"x"}\n${lines(size, (n) => (n % 2 ? '{"id":[]}' : '{oops'))}`,
  ],
  ['JSON logs', '/logs', 5000, (size) => lines(size, (n) => `{"level":"error","message":"failed ${n}"}`)],
  ['access lines', '/logs', 5000, (size) => lines(size, () => ACCESS), TEXT],
  ['logger entries', '/logs', 5000, (size) => lines(size, (n) => `${LOGGER} ${n}\n\tat shop.Cart.pay`), TEXT],
  [
    'lines of one trace',
    '/logs',
    4000,
    (size) => `${LOGGER}\n${lines(size, () => '\tat shop.Cart.pay')}`,
    TEXT,
  ],
  ['pairs on one line', '/logs', 5000, (size) => many(size, (n) => `k${n}="v w"`, ' '), TEXT],
  [
    'metric rows',
    '/metrics',
    2000,
    (size) => list(size, (n) => `{"metric_date":"2026-01-15","ad":"${n}","spend":1}`),
  ],
  [
    'rows of an export',
    '/metrics',
    7000,
    (size) => `Day,Ad,Cost\n${lines(size, (n) => `2026-01-15,Advertisement ${n},"1,${100 + (n % 900)}.50"`)}`,
    CSV,
  ],
  [
    'columns of an export',
    '/metrics',
    190,
    (size) => `Day,Cost${',Cost'.repeat(size)}\n${lines(1000, () => `2026-01-15,1${',1'.repeat(size)}`)}`,
    CSV,
  ],
  [
    'balances of one wallet',
    '/balances',
    2000,
    (size) => list(size, (n) => `{"wallet_id":"w","credit_balance":${n}}`),
  ],
  [
    'balances, a wallet each',
    '/balances',
    2000,
    (size) => list(size, (n) => `{"wallet_id":"${n}","credit_balance":1}`),
  ],
  [
    'repeats of one alert',
    '/alerts',
    1000,
    (size) => list(size, (n) => `{"type":"x","title":"x","metadata":{"k${n}":1}}`),
  ],
  [
    'firings and resolves of one alert',
    '/alerts',
    500,
    (size) => list(size, (n) => `{"type":"x","title":"x","status":"${n % 2 ? 'resolved' : 'firing'}"}`),
  ],
  [
    'alerts, an entity each',
    '/alerts',
    500,
    (size) => list(size, (n) => `{"type":"x","title":"x","entity_id":"${n}"}`),
  ],
  [
    "Prometheus's alerts",
    '/../v2/alerts',
    500,
    (size) => list(size, (n) => `{"labels":{"alertname":"Down","instance":"${n}"}}`),
  ],
];

/** Does something for a new tenant at some size, and gives the part that is to be timed. */
type Trial = (size: number, tenant_id: string) => Promise<() => unknown>;

function trialsOn(rig: Rig): [name: string, usual: number, trial: Trial][] {
  const { api } = rig;
  const sending =
    (tenant: string, path: string, body: string, type = '', hasBadItems = false) =>
    async (): Promise<void> => {
      const answer = await api.request(
        'POST',
        `${path}?tenant_id=${tenant}`,
        body,
        type ? { 'content-type': type } : {},
      );
      expectSame(`${path} refused`, answer.body.detail, undefined);
      const rejected = (answer.body.rejected ?? []) as unknown[];
      expectSame(`${path} rejected in part`, rejected.length > 0, hasBadItems);
    };
  const applying =
    (tenant_id: string, size: number, operation: string, body: (n: number) => object) =>
    async (): Promise<void> => {
      const changes = Array.from({ length: size }, (_, n) => ({
        operation,
        body: { name: `n${n}`, ...body(n) },
      }));
      expectSame(operation, (await api.post('/config/rules', { tenant_id, changes })).applied, true);
    };
  const eventRule = (): object => ({
    kind: 'event',
    event_type: 'x',
    scope: 'asset',
    threshold: 1e6,
    window: '1h',
  });
  const someLogs = lines(5000, (n) => `${LOGGER} ${n}`);
  const someEvents = list(100, (n) => `{"event_type":"x","asset_id":"${n}"}`);

  return [
    ...SHAPES.map(([name, path, usual, body, type]): [string, number, Trial] => [
      name,
      usual,
      async (size, tenant) => {
        await addRules(rig, tenant, 3);
        return sending(tenant, path, body(size), type, name === BAD_ITEMS);
      },
    ]),
    [
      'terms of a query',
      100,
      async (size, tenant_id) => {
        await api.post('/rules', {
          tenant_id,
          name: 'x',
          kind: 'log',
          query: many(size, (n) => `w${n}`, ' OR '),
        });
        return sending(tenant_id, '/logs', someLogs, TEXT);
      },
    ],
    [
      'log rules',
      50,
      async (size, tenant) => {
        await applying(tenant, size, 'createRule', (n) => ({
          kind: 'log',
          query: `w${n}`,
          interval: '1h',
        }))();
        return sending(tenant, '/logs', someLogs, TEXT);
      },
    ],
    [
      'event rules',
      50,
      async (size, tenant) => {
        await applying(tenant, size, 'createRule', eventRule)();
        return sending(tenant, '/events', someEvents);
      },
    ],
    [
      'rules saved at once',
      50,
      (size, tenant) => Promise.resolve(applying(tenant, size, 'createRule', eventRule)),
    ],
    [
      'rules in a YAML file, with aliases',
      500,
      (size) => {
        const text = `x-a: &a {kind: log, query: x}\nrules:\n${lines(size, (n) => `- {<<: *a, name: ${n}}`)}`;
        return Promise.resolve(() =>
          expectSame('rules', checkConfig(parseYaml(text, 'a.yaml'), { env: {} })[0]?.rules?.length, size),
        );
      },
    ],
  ];
}

/** How long all consumers have worked so far. */
async function consumersMs({ api }: Rig): Promise<number> {
  const text = await (await fetch(`${api.url}/metrics`)).text();
  const sums = [...text.matchAll(/^tocsin_batch_seconds_sum\S* (\S+)$/gm)];
  expectSame('consumers have metrics', sums.length > 0, true);
  return sums.reduce((total, [, seconds]) => total + 1000 * Number(seconds), 0);
}

const SETUP: Setup = { mode: 'together' };

export const growth = onRig(async (rig) => {
  const drain = await drainer(rig);
  async function costOf(work: () => unknown): Promise<number> {
    const [before, start] = [await consumersMs(rig), performance.now()];
    await work();
    const answered = performance.now() - start;
    await drain();
    return answered + (await consumersMs(rig)) - before;
  }

  let tenants = 0;
  async function medianCost(trial: Trial, size: number): Promise<number> {
    const costs: number[] = [];
    for (let run = 0; run < RUNS; run++) costs.push(await costOf(await trial(size, `growth-${tenants++}`)));
    return percentile(costs, 0.5);
  }

  const figures: Figure[] = [];
  for (const [name, usual, trial] of trialsOn(rig)) {
    const [small, large] = [await medianCost(trial, usual), await medianCost(trial, 10 * usual)];
    const costs = `${Math.round(small)} and ${Math.round(large)} ms`;
    figures.push({
      name: `${usual} and ${10 * usual} ${name} (${costs})`,
      value: large / small,
      unit: 'times',
      target: { atMost: MOST_GROWTH },
    });
  }
  return figures;
}, SETUP);

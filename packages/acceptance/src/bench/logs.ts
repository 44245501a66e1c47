import { chunks } from '@tocsin/runtime';
import { until } from '@tocsin/testkit';
import { untilPassedOn } from './passed-on';
import { onRig, expectSame, seededRandom } from './rig';

const LINES = 900_000;
const PER_MESSAGE = 1000;
const STATUSES = [200, 200, 200, 200, 200, 200, 304, 301, 404, 502];
const tenant_id = 'logs';

interface Request {
  ip: string;
  method: string;
  service: number;
  status: number;
  bytes: number;
}

function makeRequests(): Request[] {
  const below = seededRandom();
  return Array.from({ length: LINES }, () => ({
    ip: `198.18.${below(100)}.${below(250)}`,
    method: below(5) ? 'GET' : 'POST',
    service: below(100),
    status: STATUSES[below(STATUSES.length)] ?? 0,
    bytes: below(100_000),
  }));
}

function lineOf({ ip, method, service, status, bytes }: Request, n: number): string {
  const time = `02/Mar/2026:09:00:${String(Math.floor((n * 60) / LINES)).padStart(2, '0')} +0000`;
  const agent = 'Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0';
  return `${ip} - - [${time}] "${method} /api/s${service}/items/${bytes % 1000} HTTP/1.1" ${status} ${bytes} "-" "${agent}"`;
}

/** Each query comes with the same condition in plain code, to check its count by. */
function rulesOf(n: number): [query: string, holds: (request: Request) => boolean][] {
  return [
    [
      `response_code:>=500 AND request:"/api/s${n}/"`,
      ({ status, service }) => status >= 500 && service === n,
    ],
    [
      `ip:198.18.${n}.* AND response_code:404`,
      ({ ip, status }) => status === 404 && ip.startsWith(`198.18.${n}.`),
    ],
    [
      `bytes:[${n}000 TO ${n}099] AND NOT method:GET`,
      ({ bytes, method }) => bytes >= n * 1000 && bytes < n * 1000 + 100 && method !== 'GET',
    ],
    [
      `response_code:(404 OR 502) AND request:/s${n}.items.[0-9]$/`,
      ({ status, service, bytes }) => [404, 502].includes(status) && service === n && bytes % 1000 < 10,
    ],
    [
      `message:"POST /api/s${n}/items/7"`,
      (request) => lineOf(request, 0).includes(`POST /api/s${n}/items/7 `),
    ],
  ];
}

export const logs = onRig(async (rig) => {
  const { api, publisher, webhook } = rig;
  const rules = Array.from({ length: 20 }, (_, n) => rulesOf(n + 1)).flat();
  const requests = makeRequests();
  const messages = chunks(requests.map(lineOf), PER_MESSAGE).map((lines) => Buffer.from(lines.join('\n')));
  const expected = rules.reduce((sum, [, holds]) => sum + requests.filter(holds).length, 0);
  await rig.routeToWebhook(tenant_id);
  for (const [query] of rules)
    await api.post('/rules', {
      tenant_id,
      kind: 'log',
      name: query,
      index: 'nginx-*',
      query,
      interval: '10s',
    });

  const counted = (): number =>
    webhook.accepted.reduce(
      (sum, hook) => sum + ('data' in hook && hook.type === 'alert.opened' ? (hook.data.log_count ?? 0) : 0),
      0,
    );
  const start = performance.now();
  for (const group of chunks(messages, 20)) {
    await Promise.all(
      group.map((text) => publisher.publish('log.nginx-1', text, { headers: { tenant_id } })),
    );
  }
  await untilPassedOn(rig);
  await api.post('/rules/evaluate', { tenant_id });
  await until('every match has reached the webhook', () => counted() >= expected, 5);
  const seconds = (performance.now() - start) / 1000;

  expectSame('entries counted in alerts', counted(), expected);
  const name = `Lines of nginx text against ${rules.length} rules (${expected} matches)`;
  return [{ name, value: LINES / seconds, unit: 'a second', target: { atLeast: 100_000 } }];
});

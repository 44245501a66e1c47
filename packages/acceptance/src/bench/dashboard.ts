import { setTimeout as sleep } from 'node:timers/promises';
import { withLifetime } from '@tocsin/runtime';
import { startBrowser, type Tab, until } from '@tocsin/testkit';
import { copyFirstAlert } from './copies';
import { timed } from './pace';
import { onRig, expectSame, type Figure, percentile, type Rig } from './rig';

const STORED = 100_000;
const PER_SECOND = 100;
const BATCHES_PER_SECOND = 10;
const ROUNDS = 15;
const tenant_id = 'busy';

/** Runs in the page. Playwright's own waiting looks too seldom to time anything by. */
const INSTRUMENTS = `
  window.shown = (selector, pattern) => new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error('never shown: ' + pattern)), 60000);
    const look = () => pattern.test(document.querySelector(selector)?.textContent) ? resolve() : setTimeout(look, 10);
    look();
  });
  window.longest = { longtask: 0, event: 0 };
  for (const type in longest)
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) longest[type] = Math.max(longest[type], duration);
    }).observe({ type, durationThreshold: 16 });`;

/** All of them are open, which is the worst case for the list. */
async function store({ api, databaseUrl }: Rig): Promise<void> {
  await api.post('/alerts', { tenant_id, type: 'stored', title: 'Stored', message: 'One of very many' });
  await until('there is an alert to copy', async () => (await api.alerts()).length === 1);
  await copyFirstAlert(databaseUrl, STORED - 1, {
    priority_score: '50 + n % 20',
    created_at: `now() - n * interval '1 second'`,
  });
}

/** Resolves to how many it has sent. Each outranks the stored ones, so the whole page keeps changing. */
async function flood({ publisher }: Rig, signal: AbortSignal): Promise<number> {
  const start = performance.now();
  let sent = 0;
  while (!signal.aborted) {
    const batch = Array.from({ length: PER_SECOND / BATCHES_PER_SECOND }, () => ({
      tenant_id,
      type: 'arriving',
      severity: 'high',
      title: `Arrival ${sent++}`,
    }));
    await publisher.publish('alert.bench.arriving', batch);
    await sleep(Math.max(0, start + (1000 * sent) / PER_SECOND - performance.now()));
  }
  return sent;
}

/** What someone on call does: sees a critical alert come, opens it, acknowledges it, and searches for it. */
async function playRound({ publisher }: Rig, { page }: Tab, round: number): Promise<number[]> {
  const title = `Outage number${round}x`;
  const shown = (selector: string, text: string): Promise<unknown> =>
    page.evaluate(`shown('${selector}', /${text}/)`);
  const alert = { tenant_id, type: 'outage', severity: 'critical', title };
  const times = [
    await timed(() => publisher.publish('alert.bench.outage', alert).then(() => shown('.alert-row', title))),
    await timed(() => page.click('.alert-row a').then(() => shown('.timeline', 'Opened'))),
    await timed(() => page.click('.page-head .primary').then(() => shown('.page-head', 'Acknowledged'))),
  ];
  await page.click('.back');
  times.push(
    await timed(() => page.fill('[type=search]', title).then(() => shown('.alert-head', '^1 alert'))),
  );
  await page.click('nav a');
  await shown('.pager', 'Page 1');
  return times;
}

const STEPS: [name: string, atMost: number][] = [
  ['from publishing a critical alert until it is on the screen', 3000],
  ['opening an alert', 1000],
  ['acknowledging it', 1000],
  ['a search by words, with the pause in typing', 2000],
];

export const dashboard = onRig(async (rig) => {
  await store(rig);
  const run = await withLifetime(async (own) => {
    const tab = await own(await startBrowser()).signedIn(
      await rig.api.withKey(tenant_id, 'respond'),
      '/alerts',
    );
    await tab.page.getByText('Live', { exact: true }).waitFor();
    await tab.page.evaluate(INSTRUMENTS);
    const stop = new AbortController();
    own({ close: () => stop.abort() });
    const flooding = flood(rig, stop.signal);
    const rounds: number[][] = [];
    while (rounds.length < ROUNDS) rounds.push(await playRound(rig, tab, rounds.length));
    stop.abort();

    const total = STORED + ROUNDS + (await flooding);
    await tab.page.getByText(`${total.toLocaleString('en')} alerts`).waitFor();
    expectSame('faults in the page', tab.faults.join(), '');
    return { rounds, longest: await tab.page.evaluate<Record<'longtask' | 'event', number>>('longest') };
  });
  await run.close();

  const figure = (name: string, value: number, atMost: number): Figure => ({
    name: `Dashboard with 100,000 open alerts and 100 more a second, ${name}`,
    ...{ value, unit: 'ms', target: { atMost } },
  });
  return [
    ...STEPS.map(([name, atMost], step) =>
      figure(
        `${name}, median`,
        percentile(
          run.rounds.map((times) => times[step] ?? NaN),
          0.5,
        ),
        atMost,
      ),
    ),
    figure('the longest that the page was busy', run.longest.longtask, 500),
    figure('the longest from an input to the next paint', run.longest.event, 500),
  ];
});

import { DAY } from '@tocsin/contracts';
import { isoDay } from '@tocsin/runtime';
import { closeIn, startBrowser, startWebhookReceiver, Timeline } from '@tocsin/testkit';
import { setAside } from '../set-aside';

const own = closeIn(afterAll);
let tocsin, browser, receiver, tab, page;

// The tests are one administrator's visit, and each builds on those before it.
beforeAll(async () => {
  [tocsin, browser] = (await Promise.all([Timeline.start(), startBrowser()])).map(own);
  receiver = own(await startWebhookReceiver(tocsin.clock));
  tab = own(await browser.signedIn(await tocsin.api.withKey('acme', 'admin'), '/channels'));
  ({ page } = tab);
});
afterEach(() => expect(tab.faults).toEqual([]));

const MARKUP = '<img src=x onerror=alert(1)>';

const press = (name) => page.getByRole('button', { name, exact: true }).last().click();
const field = (label) => page.getByRole('dialog').getByLabel(label, { exact: true }).last();
const see = (text) => page.getByText(text).first().waitFor();
const open = (name) => page.getByRole('navigation').getByRole('link', { name }).click();
const expectAccessible = async () => expect(await tab.accessibilityFaults()).toEqual([]);

async function submit(name) {
  await press(name);
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await tocsin.settle();
}

async function takeSecret() {
  const secret = await page.locator('dialog pre').textContent();
  await submit('Done');
  expect(await page.content()).not.toContain(secret);
  return secret;
}

test('a channel is made and tested, and editing it keeps credentials that it never shows', async () => {
  await press('New channel');
  await field('Name').fill('ops');
  await field('URL').fill('nowhere');
  await press('Create');
  await see('must be an http or https URL');
  await expectAccessible();
  await field('URL').fill(receiver.url);
  await press('Create');
  receiver.secret = await takeSecret();

  await press('Edit ops');
  expect([await field('URL').inputValue(), await field('Signing secret').inputValue()]).toEqual(['', '']);
  await field('Name').fill('pager');
  await submit('Save');
  await press('Send a test to pager');
  await see('The test reached pager: HTTP 204');
  await see('Healthy');
  expect(receiver.accepted).toMatchObject([{ occasion: 'test' }]);
});

test('a route is made', async () => {
  await open('Routes');
  await press('New route');
  await field('Name').fill('Billing');
  await field('pager').check();
  await press('Add a condition');
  await field('Field').selectOption('Service');
  await field('Is any of').fill('billing');
  await page.keyboard.press('Enter');
  await page.keyboard.insertText('tax');
  await page.getByText('Until someone acknowledges').click();
  await press('Add a step');
  await page.keyboard.insertText('10m');
  await field('hook').check();
  await expectAccessible();
  await submit('Create');
  expect((await tocsin.get('/routes')).routes[0]).toMatchObject({
    ...{ name: 'Billing', match: { service: ['billing', 'tax'] }, channels: ['pager'] },
    escalation: [{ after: '10m', channels: ['hook'] }],
  });
});

test('failed deliveries show their attempts, and are retried one by one or all at once', async () => {
  receiver.override = () => ({ status: 410 });
  await tocsin.post('/alerts', { service: 'billing', type: 'a', title: MARKUP });
  await tocsin.post('/alerts', { service: 'tax', type: 'b', title: 'Second' });
  receiver.override = undefined;
  const [, pager] = (await tocsin.get('/channels')).channels;
  await tocsin.call('PUT', `/channels/${pager.id}`, pager);
  const titles = () => receiver.accepted.slice(1).map(({ data }) => data.title);

  await open('Deliveries');
  await page
    .getByRole('row')
    .filter({ hasText: MARKUP })
    .filter({ hasText: 'Failed' })
    .getByLabel('Show the attempts')
    .click();
  await page.getByRole('list', { name: 'Attempts' }).getByText('HTTP 410').waitFor();
  await press('Retry');
  await see('It is being sent again');
  await tocsin.settle();
  expect(titles()).toEqual([MARKUP]);
  await page.keyboard.press('Escape');

  await press('Retry all failed');
  await page.getByRole('dialog').getByRole('button', { name: 'Retry' }).click();
  await see('1 being sent again');
  await tocsin.settle();
  expect(titles()).toEqual([MARKUP, 'Second']);
});

test('a silence is made, and is given as the reason why a signal told nobody', async () => {
  await open('Silences');
  await press('New silence');
  await field('Name').fill('Upgrade');
  await submit('Create');
  await see('In force');
  await tocsin.post('/alerts', { id: 's1', type: 'c', title: 'Third' });

  await open('Explain');
  const box = page.getByRole('search').getByRole('textbox');
  await box.fill('s2');
  await box.press('Enter');
  await see('Nothing is known by this id');
  await box.fill('s1');
  await box.press('Enter');
  await see('Nobody was told. Silence "Upgrade"');
  await expectAccessible();
});

test('silences are listed apart once they have expired', async () => {
  const totals = async () => [
    (await tocsin.get('/silences?expired=false')).total,
    (await tocsin.get('/silences?expired=true')).total,
  ];
  await tocsin.post('/silences', {
    name: 'Nights',
    match: { kind: 'log' },
    recurring: { start: '01:00', end: '02:00' },
  });
  await tocsin.post('/silences', { match: { kind: 'log' }, duration: '1s' });
  expect(await totals()).toEqual([3, 0]);
  await tocsin.after(1000);
  expect(await totals()).toEqual([2, 1]);
});

test('a message that was set aside is replayed once its cause is gone', async () => {
  const early = { metric_date: isoDay(tocsin.clock.now() + 2 * DAY), spend: '1' };
  await setAside(tocsin, 'acme', 1, [['metric.meta', early]]);
  await open('Set aside');
  await press('Replay');
  await see('It was set aside again');
  await tocsin.after(DAY);
  await press('Replay');
  await see('Nothing is set aside');
});

test('a setting is changed, and the audit log shows how', async () => {
  await open('Settings');
  await page.getByLabel('Critical').waitFor();
  await tocsin.call('PUT', '/settings', { language: 'es' });
  for (const [label, text] of Object.entries({
    Critical: '95',
    'Log entries kept': '50',
    'by a factor of': '2',
  })) {
    await page.getByLabel(label).fill(text);
    await Promise.all([
      page.waitForResponse((answer) => answer.request().method() === 'PUT'),
      page.keyboard.press('Enter'),
    ]);
  }
  await tocsin.settle();
  await expectAccessible();
  await open('Audit log');
  await see('thresholds.critical');
  expect(await tocsin.get('/settings')).toMatchObject({
    language: 'es',
    thresholds: { critical: 95 },
    log_entries: { kept: 50 },
    summary_triggers: { growth: '2' },
  });
});

test('a key is shown once, and a reader is offered no control', async () => {
  await open('Keys');
  await press('New key');
  await field('Name').fill('Night desk');
  await field('Role').selectOption('Read only');
  await press('Create');
  const key = await takeSecret();
  receiver.override = () => ({ status: 410 });
  await tocsin.post(`/channels/${(await tocsin.get('/channels')).channels[1].id}/test`);

  await press('Sign out');
  await page.getByLabel('Key', { exact: true }).fill(key);
  await page.keyboard.press('Enter');
  await see('Not allowed');
  expect(await page.getByRole('link', { name: /^(Keys|Set aside|Audit log)$/ }).count()).toBe(0);
  for (const [screen, content] of [
    ['Channels', 'pager'],
    ['Routes', 'Billing'],
    ['Silences', 'Nights'],
    ['Deliveries', 'Failed'],
    ['Settings', 'Peak hours'],
  ]) {
    await open(screen);
    await page.locator('main :is(td, legend)', { hasText: content }).first().waitFor();
    const controls = page.locator(
      'main :is(button, input):enabled:visible:not(.tabs *, .route-test *, [title="Show the attempts"])',
    );
    expect([screen, await controls.count()]).toEqual([screen, 0]);
  }
});

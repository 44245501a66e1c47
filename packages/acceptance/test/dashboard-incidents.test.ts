import { closeIn, eventually, startBrowser, startWebhookReceiver, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
let tocsin, tab, page;

// The tests are one administrator's visit, and each builds on those before it.
beforeAll(async () => {
  const start = new Date().toISOString();
  let browser;
  [tocsin, browser] = (await Promise.all([Timeline.start({ start }), startBrowser()])).map(own);
  const { url, secret } = own(await startWebhookReceiver(tocsin.clock));
  await tocsin.post('/channels', { name: 'pager', type: 'webhook', url, secret });
  tab = own(await browser.signedIn(await tocsin.api.withKey('acme', 'admin'), '/routes'));
  ({ page } = tab);
});
afterEach(() => expect(tab.faults).toEqual([]));

const button = (name, within = page) => within.getByRole('button', { name, exact: true }).last();
const press = (name, within) => button(name, within).click();
const field = (label, within = page) => within.getByLabel(label, { exact: true }).last();
const see = (text) => page.getByText(text).first().waitFor();
const open = (name) => page.getByRole('navigation').getByRole('link', { name }).click();
const follow = (name) => page.getByRole('main').getByRole('link', { name }).first().click();
const expectAccessible = async () => expect(await tab.accessibilityFaults()).toEqual([]);
const findRoute = async (name) => (await tocsin.get('/routes')).routes.find((route) => route.name === name);
const listStatuses = async () => (await tocsin.get('/alerts')).alerts.map(({ status }) => status);

async function submit(name) {
  await press(name, page.getByRole('dialog'));
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await tocsin.settle();
}

test('a tree of routes is changed without losing the rest, and labels are tried against it', async () => {
  const nights = {
    name: 'Nights',
    match: { metadata: { code: 502 } },
    repeat: null,
    muted_hours: [{ days: ['sunday', 'monday'], start: '18:00', end: '24:00', time_zone: 'Asia/Tokyo' }],
    routes: [{ matchers: ['env!="dev"'], continue: true, group_wait: '1m' }],
  };
  await tocsin.post('/routes', {
    name: 'Shops',
    matchers: ['shop=~".+"'],
    channels: ['hook'],
    routes: [nights],
  });
  const before = await findRoute('Shops');
  await page.reload();
  await press('Edit Shops');
  await page.getByRole('dialog').getByText('Nights').click();
  await press('Add a child route');
  const child = page.getByRole('group', { name: 'child route 2', exact: true });
  await field('Label matcher', child).fill('service=="tills"');
  await field('hook', child).uncheck();
  await field('pager', child).check();
  await field('Grouping', child).check();
  await field('Incidents', child).selectOption('Gather alerts into incidents');
  await field('One for each value of', child).fill('labels.shop');
  await field('First message after', child).fill('0s');
  await press('Save');
  await child.locator('.fault').getByText('is not a matcher').waitFor();
  await expectAccessible();
  await field('Label matcher', child).fill('service="tills"');
  await press('Move child route 2 up');
  await submit('Save');

  const after = await findRoute('Shops');
  expect(after).toEqual({ ...before, updated_at: after.updated_at, routes: after.routes });
  expect(after.routes).toEqual([
    {
      ...{ matchers: ['service="tills"'], channels: ['pager'] },
      ...{ group_by: ['labels.shop'], group_wait: '0s', group_interval: null, group_for: null },
    },
    nights,
  ]);

  await field("An alert's labels").fill('service=tills shop=harbour');
  await see('with commas between them');
  await field("An alert's labels").fill('service=tills, shop=harbour');
  await see(/It would go to (hook, pager|pager, hook)\./);
  await expectAccessible();

  await open('Channels');
  await press('Delete pager');
  await press('Delete');
  await page.getByRole('dialog').getByRole('alert').getByText('Shops').waitFor();
  await press('Cancel');
});

test('an incident appears live, and is answered as one', async () => {
  await open('Incidents');
  await see('No incident is open');
  const till = { service: 'tills', type: 'offline', entity_type: 'till', labels: { shop: 'harbour' } };
  await tocsin.post('/alerts', [
    { ...till, title: 'Front till', entity_id: 'front, left', runbook_url: 'https://example.com/tills' },
    { ...till, title: 'Back till', entity_id: 'back', runbook_url: 'javascript:alert(1)' },
  ]);
  await see('2 alerts');
  await expectAccessible();
  await follow('#1');

  await press('Snooze');
  await submit('Snooze');
  await see(/Snoozed until .* by admin key/);
  expect(await listStatuses()).toEqual(['acknowledged', 'acknowledged']);
  await press('Unacknowledge');
  await see('Made active again by admin key');
  await press('Assign');
  await submit('Assign');
  expect(await listStatuses()).toEqual(['active', 'active']);
  await field('New note').fill('The router is off');
  await press('Add the note');
  await page.locator('.timeline').getByText('The router is off').waitFor();
  await expectAccessible();
  expect((await tocsin.get('/incidents')).incidents).toMatchObject([
    { status: 'active', assigned_to: 'admin key' },
  ]);
});

test('an alert shows its runbook and its incident, and is silenced by a subject that looks like a list', async () => {
  await page.getByRole('link', { name: 'Back till', exact: true }).click();
  await see('Why this priority');
  expect(await page.locator('a[href^=javascript]').count()).toBe(0);
  await follow('Incident #1 · 2 alerts');
  await page.getByRole('link', { name: 'Front till', exact: true }).click();
  expect(await page.getByRole('link', { name: 'Runbook' }).getAttribute('href')).toBe(
    'https://example.com/tills',
  );

  await press('Silence');
  await field('What').selectOption('subject');
  await submit('Silence');
  await see('Silenced until');
  await expectAccessible();
  const [silence] = (await tocsin.get('/silences')).silences;
  expect(silence.matchers).toEqual(['till="front, left"']);

  await open('Alerts');
  await eventually(async () => expect(await page.locator('.alert-row .mute-line').count()).toBe(1));
  const silenced = await tocsin.get('/alerts');
  // The stream can be ahead of the stored alert, so the first read after it may still have the silence.
  await page.route(/\/alerts\?.*page_size/, (route) => route.fulfill({ json: silenced }), { times: 1 });
  await tocsin.call('DELETE', `/silences/${silence.id}`);
  await page.locator('.mute-line').waitFor({ state: 'detached' });
});

test('a bulk action names each alert that it could not change', async () => {
  await page.getByLabel('Select all').check();
  const [back] = (await tocsin.get('/alerts?q=Back')).alerts;
  await tocsin.post(`/alerts/${back.id}/resolve`);
  await press('Acknowledge', page.locator('.alert-head'));
  const failures = page.getByRole('dialog', { name: '1 alert was not changed' }).getByRole('listitem');
  expect(await failures.textContent()).toMatch(/^Back till.*resolved/);
  expect((await listStatuses()).sort()).toEqual(['acknowledged', 'resolved']);
  await page.keyboard.press('Escape');

  await open('Deliveries');
  await follow('Its incident');
  await see('1 of 2 open');
  await press('Resolve');
  await submit('Resolve');
  expect(await listStatuses()).toEqual(['resolved', 'resolved']);
});

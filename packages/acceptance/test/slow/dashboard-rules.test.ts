import { eventRuleInput, logRuleInput, metricRuleInput } from '@tocsin/contracts';
import { closeIn, startBrowser, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
const ownInTest = closeIn(afterEach);
let tocsin, browser, tab, page;

async function signIn(role) {
  const { key } = await tocsin.api.post('/keys', { tenant_id: 'acme', name: role, role });
  await page.locator('input[type=password]').fill(key);
  await page.keyboard.press('Enter');
}

beforeAll(async () => {
  // The browser's clock is real, and its charts count back from now.
  const start = new Date().toISOString();
  [tocsin, browser] = (await Promise.all([Timeline.start({ start }), startBrowser()])).map(own);
  tab = own(await browser.newTab(tocsin.api.url));
  ({ page } = tab);
  await page.goto('/rules');
  await signIn('admin');
});

afterEach(() => expect(tab.faults).toEqual([]));

const field = (label) => page.getByLabel(label, { exact: true });
const press = (name, role = 'button') => page.getByRole(role, { name, exact: true }).click();
const visit = (name) => page.getByRole('navigation').getByRole('link', { name }).click();
const see = (text) => page.getByText(text).first().waitFor();
const heading = (name) => page.getByRole('heading', { name, level: 1 }).waitFor();

test('a rule is made beside its backtest, and its alert appears and is acknowledged without a reload', async () => {
  const failures = (asset_id) =>
    tocsin.post(
      '/events',
      [1, 2].map(() => ({ event_type: 'download.failed', asset_id })),
    );
  await failures('earlier');
  await see('No rules yet');
  await page.evaluate('window.isSamePage = true');
  await press('New rule', 'link');
  await see('Fill in: Event type');
  await field('Event type').fill('download.failed');
  await field('One alert per').fill('asset');
  await field('Threshold').fill('3');
  await see('It would not have fired.');
  await field('Threshold').fill('2');
  await see('It would have opened 1 alert.');
  await page.getByRole('img', { name: 'The value over time' }).locator('canvas').waitFor();
  expect(await tab.accessibilityFaults()).toEqual([]);

  await field('Name').fill('<b>Downloads</b>');
  await press('Create rule');
  await heading('<b>Downloads</b>');
  await failures('a1');
  const row = page.getByRole('listitem').filter({ hasText: '<b>Downloads</b>: asset a1' });
  await row.hover();
  await row.getByRole('button', { name: 'Acknowledge' }).click();
  await row.getByText('Acknowledged').waitFor();
  expect((await tocsin.get('/alerts?subject=a1')).alerts).toMatchObject([{ status: 'acknowledged' }]);
  expect(await page.evaluate('window.isSamePage')).toBe(true);
  expect(await tab.accessibilityFaults()).toEqual([]);
});

test('the form has every field of the API, opens on a refused one, and drops none', async () => {
  const names = async () =>
    page.locator('form [name]').evaluateAll((all) => all.map(({ name }) => name.split('.')[0]));
  const lacking = (schema, shown) =>
    Object.keys(schema.shape).filter(
      (name) =>
        !shown.includes(name) && !/^(kind|id|tenant_id|applies_to|warnings|.*_at|.*_count)$/.test(name),
    );
  await visit('Rules');
  await press('New rule', 'link');
  await press('Logs');
  await field('hook').waitFor();
  const ofRuns = await names();
  await field('Over').selectOption('A sliding window');
  await field('Measure').selectOption('Total value');
  const ofWindow = await names();
  expect(lacking(logRuleInput, ofWindow)).toEqual(['interval']);
  expect(['interval', 'window', 'for'].filter((name) => ofRuns.includes(name))).toEqual(['interval']);
  await press('Metrics');
  await field('Metric').selectOption('demo_spend');
  expect(lacking(metricRuleInput, await names())).toEqual([]);

  const rule = await tocsin.post('/rules', {
    ...{
      kind: 'event',
      name: 'Quota',
      event_type: 'upload',
      aggregate: 'sum',
      operator: '==',
      threshold: '100',
    },
    ...{ period: 'month', time_zone: 'Asia/Tokyo', filters: { plan: 'free' }, channels: ['hook'] },
    ...{ field: 'bytes', group_by: 'team', subjects: ['a'], title: 'Full', labels: { tier: '1' } },
  });
  await page.evaluate(`history.pushState(null, '', '/rules/${rule.id}/edit')`);
  const levels = page.getByText('Warning, waiting and recovery');
  await levels.click();
  await field('Must hold for').fill('soon');
  expect(lacking(eventRuleInput, await names())).toEqual(['window']);
  await levels.click();
  await press('Save');
  await page.locator('[name=for][aria-invalid=true]:focus').fill('2m');
  await page.keyboard.press('Enter');
  await press('Enable Quota', 'switch');
  await page.getByRole('switch', { checked: false }).waitFor();
  expect(await tocsin.get(`/rules/${rule.id}`)).toEqual({
    ...rule,
    for: '2m',
    enabled: false,
    warnings: undefined,
  });
});

test('fields are offered, one that no entry has is warned of, and disabling says what became of the alert', async () => {
  await tocsin.post('/logs?index=web', { 'status-line': 'Bad "gateway"', bytes: 700 });
  await visit('Rules');
  await press('New rule', 'link');
  await press('Logs');
  await field('Index').fill('web');
  await page.getByText('Add from the 2 fields').click();
  await press('Bad "gateway"');
  await field('Over').selectOption('A sliding window');
  await field('Measure').selectOption('Total value');
  await field('Of the field').fill('size');
  await see('none has a number in "size"');
  expect(await tab.accessibilityFaults()).toEqual([]);
  await field('Name').fill('Large');
  await press('Create rule');
  await heading('Large');
  await see(/This rule may not do what you mean.*"size"/);
  await see('in web · Total of size ≥ 1 in 15m');
  expect(await page.getByText('Next run').count()).toBe(0);

  await press('Edit', 'link');
  await field('Of the field').fill('bytes');
  await press('Save');
  await heading('Large');
  await tocsin.settle();
  await page.locator('.alert-row').waitFor();
  await press('Enable Large', 'switch');
  await see('Large is off, and its open alerts are resolved.');
  await page.locator('.alert-row').getByText('Rule disabled').waitFor();
});

test('the operator makes a rule for each tenant apart', async () => {
  const operator = ownInTest(await browser.signedIn(tocsin.api, '/rules/new?tenant_id=_operator'));
  const { page } = operator;
  await page.getByLabel('Watches').selectOption('Each tenant apart');
  await page.getByLabel('Event type').fill('ping');
  await page.getByLabel('Name', { exact: true }).fill('Pings');
  await page.getByRole('button', { name: 'Create rule' }).click();
  await page.getByText('ping events ≥ 1 in 15m · Each tenant apart').waitFor();
  const { rules } = await tocsin.api.get('/rules?tenant_id=_operator');
  expect([rules, operator.faults]).toMatchObject([[{ applies_to: 'all_tenants', scope: 'tenant' }], []]);
});

test('an export is stored once its columns are mapped, and a dropped log counts once', async () => {
  await visit('Upload');
  const buffer = Buffer.from(
    'Tag;Campaign;Kosten\n2026-01-15;Ostern;1.200,50\n2026-01-16;Ostern;9,50\nnie;Ostern;1,00\n',
  );
  await page
    .getByLabel('Drop a file here')
    .setInputFiles({ name: 'bericht.csv', mimeType: 'text/csv', buffer });
  await see('Choose the column that has the day.');
  await field('Read Tag as').selectOption('Day');
  await field('Read Kosten as').selectOption('Spend');
  await field('Currency').fill('eur');
  await see('€1,210');
  expect(await tab.accessibilityFaults()).toEqual([]);
  await tocsin.settle();
  expect((await tocsin.get('/metrics/totals')).spend).toBe('0');
  await press('Upload');
  await see('bericht.csv is uploaded');
  await see('line 4: column "Tag": "nie" is not a day');
  await tocsin.settle();
  expect(await tocsin.get('/metrics/totals')).toMatchObject({ spend: '1210', currency: 'EUR' });

  const dataTransfer = await page.evaluateHandle(`{
    const files = new DataTransfer();
    const utf16 = Uint16Array.from('\\uFEFFfirst café\\nsecond\\n', (char) => char.charCodeAt(0));
    files.items.add(new File([utf16], 'shop.log', { lastModified: 1 }));
    files }`);
  for (const figures of [
    ['2', '0', '0'],
    ['0', '2', '0'],
  ]) {
    await press('Upload another');
    await page.dispatchEvent('main', 'drop', { dataTransfer });
    await page.getByText('first café').waitFor();
    await press('Upload');
    await see('shop.log is uploaded');
    expect(await page.locator('.figure').allTextContents()).toEqual(figures);
  }
});

test("a feature's bounds give a wallet its state, and the change is in the log", async () => {
  await tocsin.post('/balances', { wallet_id: 'w/1', ongoing_balance: '50' });
  await visit('Balances');
  await press('New feature');
  await field('Name').fill('API calls');
  await field('Upper bound').fill('1000');
  await field('Lower bound').fill('100');
  await see('It would have opened 1 alert.');
  await press('Create feature');
  await press('1 in alarm', 'link');
  await see('API calls · In alarm');
  expect(await tab.accessibilityFaults()).toEqual([]);
  await press('w/1', 'link');
  await see('Warns below 1,000, alarm at 100');
});

test('a reader is offered nothing that changes anything', async () => {
  await tocsin.post('/rules', {
    kind: 'metric',
    name: 'Spend',
    metric_key: 'spend',
    operator: '>',
    threshold: 1,
  });
  await tocsin.post('/rules/evaluate', {});
  await tocsin.post('/features', { name: 'Exports' });
  await press('Sign out');
  await signIn('read');
  await visit('Rules');
  const main = page.getByRole('main');
  const controls = () => main.locator('.button, [role=switch]').allTextContents();
  // One on saving, and one by hand.
  await main.getByText('2 runs').waitFor();
  expect(await controls()).toEqual([]);
  await main.getByRole('link', { name: 'Spend' }).click();
  await main.getByText('By hand').waitFor();
  expect(await controls()).toEqual(['Who was told?']);
  await visit('Balances');
  await main.getByText('Exports').waitFor();
  expect(await controls()).toEqual([]);
  expect(await page.getByRole('link', { name: 'Upload' }).count()).toBe(0);
});

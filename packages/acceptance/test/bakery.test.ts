import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MINUTE } from '@tocsin/contracts';
import { closeIn, REPOSITORY, Timeline } from '@tocsin/testkit';

const own = closeIn(afterAll);
let tocsin;

beforeAll(async () => {
  tocsin = own(await Timeline.start());
  await tocsin.post(
    '/playbooks',
    readFileSync(join(REPOSITORY, 'docs/examples/bakery-playbook.json'), 'utf8'),
  );
});

async function raise(type, title, metadata) {
  await tocsin.after(MINUTE);
  await tocsin.post('/alerts', { type, title, metadata });
  return (await tocsin.api.alerts()).find((alert) => (alert.original ?? alert).title === title);
}

test('a delay follows from the last word on a missing ingredient, be that a warning or a shortage', async () => {
  const delay = (batch_id) =>
    raise('PRODUCTION_DELAY', batch_id, { batch_id, missing_ingredients: ['salt', 'rye'] });
  const warning = await raise('LOW_STOCK_WARNING', 'Rye is low', { ingredient_id: 'rye' });
  expect((await delay('loaves')).metadata.chain).toMatchObject({
    chain_type: 'causal',
    parent_alert_id: warning.id,
  });

  const shortage = await raise('CRITICAL_STOCK_SHORTAGE', 'Rye is out', { ingredient_id: 'rye' });
  expect((await delay('rolls')).metadata.chain).toMatchObject({
    parent_alert_id: shortage.id,
    root_alert_id: warning.id,
  });
});

test('an order that awaits approval is told with its supplier, and the day on which the stock is needed', async () => {
  const details = { po_id: 'PO-1', po_amount: 150, delivery_date: '2026-03-03', supplier_name: 'Mill Co' };
  const pending = {
    ...{ ingredient_name: 'Flour', current_stock: 5, required_stock: 30 },
    orchestrator_context: { id: 'a', status: 'pending_approval', details },
  };
  const order =
    'Order PO-1 from Mill Co would arrive on Tuesday, March 3 and awaits your approval of €150.00.';
  const dated = await raise('critical_stock_shortage', 'Dated', {
    ...pending,
    ingredient_id: 1,
    deadline: '2026-03-04T05:00:00Z',
  });
  expect(dated.message).toBe(`Flour: 5 kg in stock, 30 kg needed on Wednesday, March 4. ${order}`);
  const undated = await raise('critical_stock_shortage', 'Undated', { ...pending, ingredient_id: 2 });
  expect(undated.message).toBe(`Flour: 5 kg in stock, 30 kg needed. ${order}`);
});

test('actions carry what is known of their metadata', async () => {
  const stock = { ingredient_id: 'yeast', ingredient_name: 'Yeast', current_stock: 45, min_stock: 200 };
  const supplier = { supplier_name: 'Mill Co', supplier_phone: '+34 555 0100' };
  const { smart_actions } = await raise('low_stock', 'Yeast is low', { ...stock, ...supplier });
  const label = { label_key: expect.any(String), label_params: {} };
  expect(smart_actions.map(({ metadata }) => metadata)).toEqual([
    label,
    { ...label, current_stock: 45, min_stock: 200 },
    { ...label, supplier_name: 'Mill Co' },
  ]);
});

import { DAY, HOUR, MINUTE, playbookInput } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { profileOf } from '../tenants/profiles';
import { arrange } from './arrange';
import { hasCausalRole, identifyEntity, nodeOf } from './node';

const profile = profileOf({}, [
  playbookInput.parse({
    name: 'Bakery',
    types: {
      CRITICAL_STOCK_SHORTAGE: { caused_by: [{ type: 'low_stock_warning' }] },
      PRODUCTION_DELAY: { caused_by: [{ type: 'CRITICAL_STOCK_SHORTAGE', match: 'missing_ingredients' }] },
      ORDER_FULFILLMENT_RISK: { caused_by: [{ type: 'PRODUCTION_DELAY', match: 'batch', within: '1d' }] },
      RECALL: { caused_by: [{ type: 'CRITICAL_STOCK_SHORTAGE' }] },
      HEN: { caused_by: [{ type: 'EGG' }, { type: 'HEN' }] },
      EGG: { caused_by: [{ type: 'HEN' }] },
    },
  }),
]);

const kind =
  (id, alert_type, entity_type, entity_id, metadata = {}) =>
  (at = 0, fields = {}) => ({
    ...{ id, alert_type, entity_type, entity_id, metadata, tenant_id: 'acme', status: 'active' },
    ...{ scope: null, previous_alert_id: null, created_at: isoTime(at), last_detected_at: isoTime(at) },
    ...fields,
  });
const low = kind('low', 'LOW_STOCK_WARNING', 'ingredient', 'flour');
const short = kind('short', 'CRITICAL_STOCK_SHORTAGE', 'ingredient', 'flour');
const delay = kind('delay', 'PRODUCTION_DELAY', 'batch', '7', { missing_ingredients: ['yeast', 'flour'] });
const risk = kind('risk', 'ORDER_FULFILLMENT_RISK', 'order', '1234', { batch: 7 });
const recall = kind('recall', 'RECALL', 'ingredient', 'flour');
const price = kind('price', 'PRICE_RISE', 'ingredient', 'flour');
const hen = kind('hen', 'HEN', 'farm', 'north');
const egg = kind('egg', 'EGG', 'farm', 'north');
const again = { id: 'again', previous_alert_id: 'short' };
const resolved = { status: 'resolved' };

function place(batches, placed = []) {
  let serial = placed.length;
  return batches.reduce((known, batch) => {
    const nodes = [...known, ...batch.map((alert) => nodeOf(alert, ++serial, profile))];
    return arrange(nodes, new Set(nodes.map(({ id }) => id)));
  }, placed);
}

const oneByOne = (alerts) => alerts.map((alert) => [alert]);
const linksOf = (nodes) =>
  nodes.flatMap(({ id, link, parent_id }) => (link ? `${parent_id} ${link} ${id}` : [])).sort();
const placesOf = (nodes) =>
  Object.fromEntries(nodes.map(({ id, chain_id, depth }) => [id, [chain_id, depth]]));

test.each([
  [
    'four steps make one causal chain',
    [low(), short(30 * MINUTE), delay(HOUR), risk(2 * HOUR)],
    ['delay causal risk', 'low causal short', 'short causal delay'],
  ],
  ['a cause counts as the window ends', [low(), short(4 * HOUR)], ['low causal short']],
  ['a cause is too old just after', [low(), short(4 * HOUR + 1)], []],
  [
    'a cause that is still detected counts',
    [low(0, { last_detected_at: isoTime(HOUR) }), short(5 * HOUR)],
    ['low causal short'],
  ],
  ["a play's own window holds", [delay(), risk(DAY)], ['delay causal risk']],
  ['a late cause adopts as the window ends', [short(), low(4 * HOUR)], ['low causal short']],
  ['a late cause is too late just after', [short(), low(4 * HOUR + 1)], []],
  [
    'a late cause leaves an effect that has a parent',
    [price(), short(1), delay(2), short(3, { id: 'yeast', entity_id: 'yeast' })],
    ['price related_entity short', 'short causal delay'],
  ],
  [
    'the newest cause wins',
    [short(0, { id: 'yeast', entity_id: 'yeast' }), short(1), delay(2)],
    ['short causal delay'],
  ],
  [
    'a cause outranks a newer alert about the entity',
    [low(), price(1), short(2)],
    ['low causal short', 'low related_entity price'],
  ],
  ['another tenant is no cause', [low(0, { tenant_id: 'other' }), short()], []],
  ['another entity is no cause', [low(0, { entity_id: 'salt' }), short()], []],
  [
    'a match may be text',
    [short(), delay(1, { metadata: { missing_ingredients: 'flour' } })],
    ['short causal delay'],
  ],
  [
    'a match of another shape is ignored',
    [short(), delay(1, { metadata: { missing_ingredients: [{ id: 'flour' }, ['flour'], null, true] } })],
    [],
  ],
  ['an entity relates as the window ends', [low(), price(4 * HOUR)], ['low related_entity price']],
  ['an entity does not relate just after', [low(), price(4 * HOUR + 1)], []],
  ['the same id of another entity type is unrelated', [low(), price(1, { entity_type: 'product' })], []],
  ['the same type is not related', [low(), low(1, { id: 'twin' })], []],
  ...['tenant', 'global', 'index'].map((scope) => [
    `the scope ${scope} relates nothing`,
    [low(0, { scope }), price(1, { scope })],
    [],
  ]),
  [
    'an unresolved predecessor outranks a cause',
    [short(), low(5 * HOUR), short(6 * HOUR, again)],
    ['short temporal again'],
  ],
  [
    'a cause outranks a resolved predecessor',
    [short(0, resolved), low(5 * HOUR), short(6 * HOUR, again)],
    ['low causal again'],
  ],
  [
    'an entity outranks a resolved predecessor',
    [short(0, resolved), price(5 * HOUR), short(6 * HOUR, again)],
    ['price related_entity again'],
  ],
  [
    'a resolved predecessor counts for 30 days',
    [short(0, resolved), short(30 * DAY, again)],
    ['short temporal again'],
  ],
  ['a resolved predecessor is forgotten just after', [short(0, resolved), short(30 * DAY + 1, again)], []],
  ['types that cause each other make no cycle', [hen(), egg(1)], ['egg causal hen']],
])('%s', (_name, alerts, expected) => {
  expect(linksOf(place(oneByOne(alerts)))).toEqual(expected);
});

test('an adopted chain follows its root, even past a deleted member', () => {
  const remaining = place([[short(), delay(), risk()]]).filter(({ id }) => id !== 'delay');
  expect(placesOf(place([[low(HOUR)]], remaining))).toEqual({
    low: ['low', 1],
    short: ['low', 2],
    risk: ['low', 4],
  });
});

test('a storm about one entity makes one chain', () => {
  const storm = Array.from({ length: 20_000 }, (_, n) =>
    price(n, { id: `${n}`, alert_type: `type ${n % 7}` }),
  );
  expect(place([storm]).at(-1)).toMatchObject({ id: '19999', chain_id: '0', depth: 20_000 });
});

test('any order and batching at one instant gives the same causal links, and no cycle', () => {
  let seed = 1;
  const random = (below) => (seed = (seed * 48_271) % 2_147_483_647) % below;
  for (let round = 0; round < 300; round++) {
    const left = [low(), short(), delay(), risk(), recall(), price(), hen(), egg()];
    left.push(short(0, { id: 'yeast', entity_id: 'yeast' }));
    const batches = [[]];
    while (left.length > 0) {
      batches.at(-1).push(...left.splice(random(left.length), 1));
      if (random(2)) batches.push([]);
    }

    const nodes = place(batches);
    const causal = linksOf(nodes).filter((link) => link.includes('causal') && !link.includes('hen'));
    expect(causal).toEqual([
      'delay causal risk',
      'low causal short',
      'short causal recall',
      'yeast causal delay',
    ]);
    const places = placesOf(nodes);
    const implied = nodes.map(({ id, parent_id }) => [
      id,
      parent_id ? [places[parent_id][0], places[parent_id][1] + 1] : [id, 1],
    ]);
    expect([nodes.length, places]).toEqual([9, Object.fromEntries(implied)]);
  }
});

const noEntity = { entity_type: null, entity_id: null };
test.each([
  ['an entity', price(), true],
  ['no entity', price(0, noEntity), false],
  ['a cause to look for', delay(0, noEntity), true],
  ['a broad scope', price(0, { scope: 'tenant' }), false],
  ['a broad scope and effects', low(0, { scope: 'tenant' }), true],
])('whether an alert with %s could be chained', (_name, alert, expected) => {
  expect(identifyEntity(alert) !== null || hasCausalRole(alert, profile)).toBe(expected);
});

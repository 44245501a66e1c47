import { alert, playbookInput } from '@tocsin/contracts';
import fc from 'fast-check';
import { open, reassess } from '../alerts/lifecycle';
import { fromReadyMade } from '../merging/detections';
import { profileOf } from '../tenants/profiles';
import { fillUrl } from './playing';

const timestamp = '2026-03-02T09:00:00.000Z';

const playbook = playbookInput.parse({
  name: 'Test',
  types: {
    LOW: {
      entity: { type: 'item', key: 'sku' },
      title: 'title',
      messages: [{ key: 'counted', when: { left: true } }, { key: 'plain' }],
      actions: [{ label: 'plain', url: 'tel:{phone}', consequence: { financial_impact_param: 'cost' } }],
    },
  },
  texts: {
    en: { title: 'Low: {entity_id}', counted: '{left, number} left', plain: 'Some left' },
    es: { plain: 'Queda algo' },
  },
});

function enriched(fields, settings) {
  const profile = profileOf(settings, [playbook]);
  const signal = {
    tenant_id: 't',
    type: 'other',
    title: 'Sent',
    message: 'As sent',
    timestamp,
    order: 1,
    ...fields,
  };
  return open(
    { id: '00000000-0000-0000-0000-000000000001', thread_id: 'one', previous_alert_id: null },
    fromReadyMade(signal, profile),
    {
      now: Date.parse(timestamp),
      profile,
    },
  );
}

test.each([
  ['info', 'info'],
  ['low', 'info'],
  ['warning', 'standard'],
  ['high', 'important'],
  ['critical', 'critical'],
])('severity %s alone is %s, with or without actions', (severity, level) => {
  for (const more of [
    { metadata: { confidence: 0 } },
    { metadata: { confidence: 1 }, actions: [{ label: 'Go' }] },
  ])
    expect(enriched({ severity, ...more }).priority_level).toBe(level);
});

test.each([
  [{ financial_impact_eur: '399.99' }, 'business_impact', 75],
  [{ business_impact: { financial_impact_eur: 400 } }, 'business_impact', 90],
  [{ financial_impact_eur: 0 }, 'business_impact', 0],
  [{ financial_impact_eur: 10, affected_orders: 3 }, 'business_impact', 75],
  [{ production_delay_hours: 12, customer_impact: 'low' }, 'business_impact', 90],
  [{ deadline: '2026-03-02T08:00:00Z' }, 'urgency', 100],
  [{ deadline: '2026-03-02T15:00:00Z' }, 'urgency', 95],
  [{ deadline: '2026-03-02T15:00:01Z' }, 'urgency', 75],
  [{ time_until_deadline_hours: 169 }, 'urgency', 20],
  [{ urgency_context: { urgency_level: 'high' } }, 'urgency', 75],
  [{ must_act: true }, 'user_agency', 100],
  [{ can_act: true }, 'user_agency', 60],
  [{ can_act: false }, 'user_agency', 20],
  [{ orchestrator_context: { action_id: 1, confidence: 0.92 }, confidence: 0.1 }, 'confidence', 92],
])('%j makes %s %d', (metadata, factor, score) => {
  expect(enriched({ metadata }).priority_breakdown[factor]).toBe(score);
});

const acted = (more) => ({ metadata: { orchestrator_actions: [{ id: 'a', ...more }] } });

test.each([
  [{}, 'action_needed'],
  [{ severity: 'low' }, 'information'],
  [{ item_type: 'recommendation' }, 'information'],
  [{ metadata: { trend: [1, 2] } }, 'trend_warning'],
  [{ metadata: { trend: [1, 2] }, severity: 'critical' }, 'action_needed'],
  [{ metadata: { type_class: 'information' } }, 'information'],
  [acted(), 'prevented_issue'],
  [acted({ ai_already_handled: false }), 'action_needed'],
  [acted({ alert_type: 'another' }), 'action_needed'],
  [acted({ executes_at: '2026-03-02T10:00:00Z' }), 'action_needed'],
  [acted({ status: 'done?' }), 'action_needed'],
  [{ metadata: { orchestrator_context: { ai_already_handled: false } } }, 'action_needed'],
])('%j is %s', (fields, type_class) => {
  expect(enriched(fields).type_class).toBe(type_class);
});

test.each([
  ['the first variant that holds', { sku: 7, left: 1500 }, {}, ['Low: 7', '1,500 left'], []],
  ['the next', { sku: 7 }, {}, ['Low: 7', 'Some left'], []],
  [
    "the tenant's language, or else the default",
    { sku: 7 },
    { language: 'es-MX' },
    ['Low: 7', 'Queda algo'],
    [],
  ],
  ['text that stays text', { sku: '{left} <b>' }, {}, ['Low: {left} <b>', 'Some left'], []],
  [
    'what is left when texts cannot be filled in',
    { left: 'few' },
    {},
    ['Sent', 'Some left'],
    ['playbook text title: entity_id is missing', 'playbook text counted: left must be a number'],
  ],
])('a playbook gives %s', (_name, metadata, settings, words, notes) => {
  const { title, message, enrichment_notes, original } = enriched({ type: 'low', metadata }, settings);
  expect([[title, message], enrichment_notes]).toEqual([words, notes]);
  expect(original).toEqual({ title: 'Sent', message: 'As sent' });
});

test.each([
  ['action://po/{id}?x=1', { id: '../a?b#c' }, 'action://po/..%2Fa%3Fb%23c?x=1'],
  ['tel:{id}', { id: '+34 555;ext=1' }, 'tel:+345551'],
  ['mailto:{id}', { id: 'a@example.com?bcc=b' }, 'mailto:a@example.com%3Fbcc%3Db'],
  ['https://example.com/{id}', { id: 'a@b' }, 'https://example.com/a%40b'],
  ['https://example.com/a/{id}', { id: '..' }, undefined],
  ['https://example.com/{constructor}', {}, undefined],
])('the link %s with %j', (template, params, url) => {
  expect(fillUrl(template, params)).toBe(url);
});

test("a value of the wrong type costs only itself, and a sender's use of our keys is kept", () => {
  expect(
    enriched({ metadata: { financial_impact_eur: 'lots', affected_orders: 3, chain: 'gold' } }),
  ).toMatchObject({
    business_impact: { affected_orders: 3, impact_level: 'high' },
    enrichment_notes: ['metadata.financial_impact_eur: must be a decimal number, such as "120.50"'],
    metadata: { financial_impact_eur: 'lots', sender_chain: 'gold' },
  });
});

test('a note names the group that the wrong value was in', () => {
  const { enrichment_notes } = enriched({ metadata: { business_impact: { financial_impact_eur: 'lots' } } });
  expect(enrichment_notes).toEqual([
    expect.stringMatching(/^metadata\.business_impact\.financial_impact_eur: /),
  ]);
});

test("a note on a playbook's cost goes with the playbook", () => {
  const noted = enriched({ type: 'low', metadata: { sku: 'a', phone: '1', cost: 'PO-7' } });
  expect(noted.enrichment_notes).toEqual([expect.stringContaining('cost: must be a decimal number')]);
  expect(reassess(noted, { now: Date.parse(timestamp), profile: profileOf() }).enrichment_notes).toEqual([]);
});

test('no metadata can lose an alert or take it below its floor', () => {
  const keys = `financial_impact_eur affected_orders affected_products deadline time_until_deadline_hours trend points
    value must_act confidence type_class business_impact urgency_context escalation i18n duplicates sku left phone cost`;
  const values = fc.oneof(fc.jsonValue(), fc.constantFrom('1e99', '9999-12-31T23:59:59-23:59', [0, '1e-90']));
  const property = fc.property(fc.dictionary(fc.constantFrom(...keys.split(/\s+/)), values), (metadata) => {
    const sent = JSON.stringify(enriched({ type: 'low', severity: 'critical', metadata }));
    expect(alert.parse(JSON.parse(sent)).priority_level).toBe('critical');
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

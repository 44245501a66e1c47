import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DAY, HOUR, MINUTE, SECOND } from '@tocsin/contracts';
import { closeIn, REPOSITORY, Timeline } from '@tocsin/testkit';
import fc from 'fast-check';

const own = closeIn(afterEach);
const example = (name) => readFileSync(join(REPOSITORY, 'docs', 'examples', name), 'utf8');
const told = ({ webhook }) =>
  webhook.accepted.map(({ type, data }) => `${type.slice(6)} ${data.priority_score}`);

async function bakery() {
  const tocsin = own(await Timeline.start({ settings: { TOCSIN_TENANT_LABELS: 'true' } }));
  await tocsin.post('/playbooks', example('bakery-playbook.json'));
  return tocsin;
}

test('the five bakery alerts, and the figures that they come to', async () => {
  const tocsin = await bakery();
  await tocsin.post('/alerts', example('bakery-alerts.ndjson'));
  const alerts = await tocsin.api.alerts();
  expect(
    alerts.map((alert) => [
      alert.priority_score,
      alert.type_class,
      alert.smart_actions.map(({ type }) => type).join(),
    ]),
  ).toEqual([
    [73, 'prevented_issue', 'navigation,navigation,phone'],
    [93, 'action_needed', 'phone,email,navigation'],
    [55, 'trend_warning', 'navigation,navigation'],
    [37, 'information', 'navigation,navigation'],
    [65, 'action_needed', 'navigation,phone'],
  ]);
  expect(alerts.flatMap(({ enrichment_notes }) => enrichment_notes)).toEqual([]);
  expect(alerts[2].trend_context).toMatchObject({ direction: 'rising', change_percent: '87.5' });
  expect(alerts[3]).toMatchObject({
    scheduled_send_time: '2026-03-02T18:00:00.000Z',
    placement: ['dashboard', 'digest'],
  });
  expect(
    (await tocsin.api.alerts('type_class=action_needed&service=production')).map(({ id }) => id),
  ).toEqual([alerts[4].id]);

  await tocsin.after(4 * MINUTE);
  await tocsin.post(`/alerts/${alerts[1].id}/acknowledge`, { user_id: 'u7', notes: 'Called' });
  await tocsin.after(8 * MINUTE);
  await tocsin.post(`/alerts/${alerts[1].id}/resolve`, { user_id: 'u7', outcome: 'successful' });
  await tocsin.post(`/alerts/${alerts[4].id}/acknowledge`);
  expect((await tocsin.get(`/alerts/${alerts[1].id}/timeline`)).timeline).toMatchObject([
    { type: 'opened', at: '2026-03-02T09:00:00.000Z', priority_score: 93 },
    { type: 'acknowledged', at: '2026-03-02T09:04:00.000Z', by: 'operator (for u7)', notes: 'Called' },
    { type: 'resolved', by: 'operator (for u7)', outcome: 'successful' },
  ]);
  expect(await tocsin.get('/alerts/analytics/dashboard')).toMatchObject({
    summary: {
      total_alerts: 5,
      avg_priority_score: 64.6,
      ai_handled_percentage: 20,
      action_needed_percentage: 40,
    },
    by_priority_level: { critical: 1, important: 1, standard: 2, info: 1 },
    by_type_class: { action_needed: 2, prevented_issue: 1, trend_warning: 1, escalation: 0, information: 1 },
    ...{ business_impact_total_eur: '940', estimated_savings_total_eur: '200' },
    ...{ avg_response_time_minutes: 8, avg_resolution_time_minutes: 12 },
    times_by_priority_level: {
      critical: { avg_response_time_minutes: 4 },
      info: { avg_response_time_minutes: null },
    },
  });

  const exposed = await (await fetch(`${tocsin.api.url}/metrics`)).text();
  for (const series of [
    'alerts_processed_total{tenant_id="acme",service="inventory",alert_type="low_stock"} 1',
    'alerts_enriched_total{tenant_id="acme",priority_level="critical",type_class="action_needed"} 1',
    'enrichment_duration_seconds_count{enrichment_type="merging"} 1',
    'alerts_by_priority{tenant_id="acme",priority_level="important"} 1',
    'alerts_by_type_class{tenant_id="acme",type_class="information"} 1',
    'alerts_with_orchestrator_context{tenant_id="acme"} 1',
    'avg_smart_actions_per_alert{tenant_id="acme"} 2.33',
  ])
    expect(exposed).toContain(series);
});

test('a shortage is worded after its context, in each language of the playbook', async () => {
  const tocsin = await bakery();
  const order = { po_id: 'PO-1', po_amount: 150, delivery_date: '2026-03-03' };
  const contexts = [
    { orchestrator_context: { id: 'a', status: 'pending_approval', details: order } },
    { supplier_name: 'Mill Co', supplier_phone: '+34 555 0100', time_until_deadline_hours: 18 },
    {},
  ];
  const stock = { ingredient_name: 'Flour', current_stock: 5, required_stock: 30 };
  await tocsin.post(
    '/alerts',
    contexts.map((context, ingredient_id) => ({
      ...{ type: 'CRITICAL_STOCK_SHORTAGE', title: 'Short' },
      metadata: { ...stock, ...context, ingredient_id },
    })),
  );
  const [pending, ...others] = await tocsin.api.alerts();
  expect([pending, ...others].map(({ message }) => message)).toEqual([
    'Flour: 5 kg in stock, 30 kg needed. Order PO-1 would arrive on Tuesday, March 3 and awaits your approval of €150.00.',
    'Flour: 5 kg in stock, 30 kg needed within 18 hours. Call Mill Co on +34 555 0100.',
    'Flour: 5 kg in stock, 30 kg needed.',
  ]);
  expect(pending.smart_actions[0]).toMatchObject({
    url: 'action://procurement/po/PO-1/approve',
    consequence: { reversible: false, financial_impact_eur: '150' },
  });
  const { message_key, message_params } = pending.metadata.i18n;
  expect(message_params).toEqual({ ...stock, ...order });
  expect((await tocsin.get('/messages?language=eu')).messages[message_key]).toContain(
    'zure onarpenaren zain',
  );

  for (const [language, title] of [
    ['es', 'A punto de agotarse: Flour'],
    ['eu', 'Agortzear: Flour'],
  ]) {
    await tocsin.call('PUT', '/settings', { language });
    await tocsin.after(5 * SECOND);
    expect(await tocsin.api.alerts()).toMatchObject(Array(3).fill({ title, enrichment_notes: [] }));
  }
});

test('a bad playbook is refused, bad metadata is noted, and without its playbook an alert is as sent', async () => {
  const tocsin = await bakery();
  const { body } = await tocsin.api.request('POST', '/playbooks', {
    ...{ tenant_id: 'acme', name: 'Broken', texts: { en: { go: 'Go {' } } },
    types: { Low_Stock: { title: 'none', actions: [{ label: 'go', url: 'javascript:{x}' }] } },
  });
  expect(body.errors.map(({ field, cause }) => `${field} ${cause.slice(0, 22)}`)).toEqual([
    'texts.en.go is not a valid ICU mes',
    'types.Low_Stock is in the playbook "Ba',
    'types.Low_Stock uses the text "none", ',
    'types.Low_Stock has the link "javascri',
  ]);

  await tocsin.api.post('/alerts?tenant_id=odd', { type: 't', title: 'Still raised', metadata: ['a list'] });
  await tocsin.settle();
  const [odd] = await tocsin.api.alerts();
  expect(odd).toMatchObject({
    metadata: { sender_metadata: ['a list'] },
    enrichment_notes: ['metadata: must be an object'],
  });
  await tocsin.api.must('DELETE', `/alerts/${odd.id}`);

  await tocsin.post('/alerts', example('bakery-alerts.ndjson').split('\n')[1]);
  const [playbook] = (await tocsin.get('/playbooks')).playbooks;
  await tocsin.call('PUT', `/playbooks/${playbook.id}`, playbook);
  await tocsin.after(5 * SECOND);
  expect(await tocsin.api.alerts()).toMatchObject([{ title: 'Supplier delay: Example Yeast', version: 1 }]);
  await tocsin.call('DELETE', `/playbooks/${playbook.id}`);
  await tocsin.after(5 * SECOND);
  const [plain] = await tocsin.api.alerts();
  expect(plain).toMatchObject({ title: 'The yeast is late', original: null, smart_actions: [] });
  expect(plain.metadata).not.toHaveProperty('i18n');
});

test('an ignored alert escalates from its base score, and is told again only at a higher level', async () => {
  const tocsin = own(await Timeline.start());
  const deadline = '2026-03-07T09:00:00Z';
  await tocsin.post('/rules', { kind: 'log', name: 'Does not age', query: '*', channels: [] });
  await tocsin.post('/logs', 'a line');
  await tocsin.post('/alerts', [
    { type: 'late', title: 'Ignored', severity: 'high', metadata: { deadline } },
    { type: 'note', title: 'Needs nothing', severity: 'low' },
  ]);
  await tocsin.after(MINUTE);
  const [{ id }] = await tocsin.api.alerts();
  const scores = [];
  for (const time of ['04T09:00', '04T11:00', '04T12:00', '05T10:00', '06T09:00', '07T03:00']) {
    await tocsin.at(`2026-03-${time}:00Z`);
    scores.push((await tocsin.get(`/alerts/${id}`)).priority_score);
  }
  expect(scores).toEqual([70, 80, 80, 90, 100, 100]);
  expect(told(tocsin).sort()).toEqual(['escalated 90', 'opened 35', 'opened 55', 'opened 70', 'resolved 55']);

  const { type_class, metadata, timing_decision } = await tocsin.get(`/alerts/${id}`);
  expect([type_class, timing_decision]).toEqual(['escalation', 'send_now']);
  expect(metadata.escalation).toMatchObject({
    escalation_level: 4,
    original_priority: 70,
    boost_applied: 50,
  });
  expect(metadata.escalation.escalation_history.map(({ boost, reason }) => `${boost} ${reason}`)).toEqual([
    '0 Initial priority',
    '10 Pending for 50 hours',
    '20 Pending for 73 hours',
    '35 Pending for 96 hours; 24 hours until the deadline',
    '50 Pending for 114 hours; 6 hours until the deadline',
  ]);
  expect(await (await fetch(`${tocsin.api.url}/metrics`)).text()).toMatch(
    /alerts_escalated_total\{tenant_id=""\} 4\n[^]*escalation_boost_avg\{tenant_id=""\} 50\n/,
  );
});

test('a change of settings scores the stored alerts again, and tells nobody', async () => {
  const tocsin = own(await Timeline.start());
  const costly = (n) => ({
    type: 't',
    title: `${n}`,
    severity: 'low',
    metadata: { financial_impact_eur: 1000 },
  });
  await tocsin.api.post(
    '/alerts?tenant_id=many',
    Array.from({ length: 600 }, (_, n) => costly(n)),
  );
  await tocsin.post('/alerts', costly(0));
  const [{ id }] = await tocsin.api.alerts('tenant_id=many');
  await tocsin.api.post(`/alerts/${id}/resolve`);
  const critical = async () => (await tocsin.api.get('/alerts?priority_level=critical')).total;

  const weights = { business_impact: 1, urgency: 0, user_agency: 0, confidence: 0 };
  for (const tenant_id of ['many', 'acme']) await tocsin.api.must('PUT', '/settings', { tenant_id, weights });
  await tocsin.after(5 * SECOND);
  expect([await critical(), told(tocsin)]).toEqual([600, ['opened 65']]);
  expect(await tocsin.api.post('/alerts/re-enrich', { tenant_id: 'many', include_resolved: true })).toEqual({
    alerts: 600,
  });
  await tocsin.after(5 * SECOND);
  expect(await critical()).toBe(601);
  expect((await tocsin.api.get(`/alerts/${id}/timeline`)).timeline.at(-1)).toMatchObject({
    type: 'rescored',
  });
});

test("a rule's alert is in the tenant's language, from opening to resolve", async () => {
  const tocsin = own(await Timeline.start());
  await tocsin.call('PUT', '/settings', { language: 'zh-CN' });
  await tocsin.post('/rules', {
    ...{ kind: 'event', name: 'Rate', event_type: 'e', aggregate: 'max', window: '1m' },
    ...{ threshold: '0.005', auto_resolve: true },
  });
  await tocsin.post('/events', { event_type: 'e', value: '0.007231050985' });
  await tocsin.after(5 * MINUTE);
  await tocsin.post('/events', { event_type: 'e', value: '0.001' });
  const [opened, resolved] = tocsin.webhook.accepted.map(({ data }) => data);
  expect([opened.observed, opened.message]).toEqual([
    '0.007231050985',
    expect.stringContaining('最大值为 0.0072（'),
  ]);
  expect(opened.summary.impact_summary).toBe('影响范围：租户 acme。优先级为一般（55/100）。');
  expect(resolved).toMatchObject({
    message: expect.stringContaining('最大值为 0.001（'),
    trend_context: { direction: 'falling' },
  });
});

test('firing and resolved, in any order on two replicas, end in the state of the newer', async () => {
  const tocsin = own(await Timeline.start({ replicas: 2 }));
  const history = fc.uniqueArray(fc.tuple(fc.nat(DAY / HOUR), fc.boolean()), {
    minLength: 2,
    maxLength: 4,
    selector: ([at]) => at,
  });
  const histories = fc.sample(history, { seed: 11, numRuns: 40 });
  const signalsOf = (turn) =>
    histories.flatMap((steps, entity_id) =>
      steps.slice(turn, turn + 1).map(([hour, fires]) => ({
        ...{ type: 't', title: 'Flips', entity_id, status: fires ? 'firing' : 'resolved' },
        timestamp: new Date(Date.UTC(2026, 2, 1, hour)).toISOString(),
      })),
    );
  await Promise.all(
    [0, 1, 2, 3].map((turn) => tocsin.replicas[turn % 2].post('/alerts?tenant_id=flips', signalsOf(turn))),
  );
  await tocsin.settle();
  const active = (await tocsin.api.alerts('status=active')).map(({ entity_id }) => Number(entity_id));
  const firing = histories.flatMap((steps, n) => (steps.toSorted((a, b) => b[0] - a[0])[0][1] ? n : []));
  expect(active.sort((a, b) => a - b)).toEqual(firing);
});

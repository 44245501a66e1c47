import { HOUR } from '@tocsin/contracts';
import { open } from '../alerts/lifecycle';
import { fromReadyMade } from '../merging/detections';
import { profileOf } from '../tenants/profiles';
import { rate } from './rate';

const timestamp = '2026-03-02T09:00:00.000Z';
const now = Date.parse(timestamp);
const STAKES = { financial_impact_eur: '450.50', time_until_deadline_hours: 6, must_act: true };

function raise(severity, metadata, profile = profileOf()) {
  const signal = { tenant_id: 't', type: 'late', title: 'Late', timestamp, order: 1, severity, metadata };
  return open({ id: crypto.randomUUID() }, fromReadyMade(signal, profile), { now, profile });
}

// prettier-ignore
test.each([
  ['warning', {}, 'Standard priority: its severity is warning.'],
  ['info', { financial_impact_eur: 0 }, 'Info priority: low business impact.'],
  ['warning', STAKES, 'Critical priority: due in 6 hours, €450.50 at stake, someone must act.'],
  ['low', { affected_orders: 1, production_delay_hours: 12 }, 'Standard priority: 1 order affected, production 12 hours late.'],
  ['low', { deadline: '2026-03-02T09:20:00Z' }, 'Standard priority: due in an hour or less.'],
  ['low', { deadline: timestamp, can_act: false }, 'Standard priority: past its deadline, nothing can be done.'],
  ['info', { urgency_level: 'critical', impact_level: 'high' }, 'Important priority: critical urgency, high business impact.'],
  ['low', { financial_impact_eur: 5, customer_impact: 'critical' }, 'Standard priority: €5 at stake, critical business impact.'],
  ['critical', { financial_impact_eur: 5 }, 'Critical priority: its severity is critical, €5 at stake.'],
  ['critical', { orchestrator_context: { action_id: 1 } }, 'Important priority: handled by an automatic action, its severity is critical.'],
])('%s with %j', (severity, metadata, reasoning) => {
  expect(raise(severity, metadata).ai_reasoning_summary).toBe(reasoning);
});

test('an escalation counts the hours afresh, and says what it has added', () => {
  const alert = raise('warning', { time_until_deadline_hours: 30 });
  expect(rate(alert, { now: now + 25 * HOUR, profile: profileOf() }, alert).ai_reasoning_summary).toBe(
    'Important priority: due in 5 hours, raised by 30 as time has passed.',
  );
});

test.each([
  ['es', 'Prioridad crítica: vence en 6 horas, €450.50 en juego, alguien debe actuar.'],
  ['zh', '优先级为紧急：6 小时内到期，涉及金额 €450.50，需要有人处理。'],
])('in %s', (language, reasoning) => {
  expect(raise('warning', STAKES, profileOf({ language })).ai_reasoning_summary).toBe(reasoning);
});

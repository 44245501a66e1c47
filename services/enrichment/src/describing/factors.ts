import {
  type BusinessImpact,
  type Grade,
  grade,
  HOUR,
  type Severity,
  signalTime,
  type SmartAction,
  type TypeClass,
  type UrgencyContext,
  type UserAgency,
} from '@tocsin/contracts';
import { isoTime, say } from '@tocsin/runtime';
import { z } from 'zod';
import { amount, type MetadataReader, names, quantity, shortText, yesOrNo } from './metadata';

/** One factor of the priority, from 0 to 100, and what it rests on. */
export interface Factor<Context> {
  score: number;
  context: Context;
}

/** What a declared severity says when the metadata says nothing. */
export const BY_SEVERITY: Record<Severity, { impact: number; urgency: number }> = {
  info: { impact: 15, urgency: 10 },
  low: { impact: 25, urgency: 25 },
  warning: { impact: 50, urgency: 50 },
  medium: { impact: 50, urgency: 50 },
  high: { impact: 75, urgency: 75 },
  urgent: { impact: 90, urgency: 100 },
  critical: { impact: 100, urgency: 100 },
};
const BY_GRADE: Record<Grade, number> = { low: 25, medium: 50, high: 75, critical: 100 };

/** Pairs of a bound and the score from there on, the most pressing first. */
type Scale = readonly (readonly [bound: number, score: number])[];

// prettier-ignore
const SCALES = {
  euros: [[1000, 100], [400, 90], [200, 75], [50, 50], [1, 25]],
  orders: [[25, 100], [10, 90], [3, 75], [1, 50]],
  delayHours: [[24, 100], [12, 90], [4, 75], [1, 50]],
  hoursLeft: [[1, 100], [6, 95], [24, 75], [48, 60], [168, 35], [Infinity, 20]],
} satisfies Record<string, Scale>;

function reached(scale: Scale, value: number | string | undefined): number | undefined {
  return value === undefined ? undefined : (scale.find(([bound]) => Number(value) >= bound)?.[1] ?? 0);
}

function gradeOf(score: number): Grade {
  return grade.options.findLast((option) => score >= BY_GRADE[option]) ?? 'low';
}

/** What the amounts among the evidence give, with nothing for those that are missing. */
export function scoreAmounts(evidence: Omit<BusinessImpact, 'impact_level'>): (number | undefined)[] {
  return [
    reached(SCALES.euros, evidence.financial_impact_eur),
    reached(SCALES.orders, evidence.affected_orders),
    reached(SCALES.delayHours, evidence.production_delay_hours),
  ];
}

/** The highest that any piece of evidence gives. */
export function impactOf(reader: MetadataReader, severity: Severity): Factor<BusinessImpact> {
  const group = 'business_impact';
  const loss = reader.read(group, 'estimated_revenue_loss_eur', amount);
  const evidence = {
    financial_impact_eur: reader.read(group, 'financial_impact_eur', amount) ?? loss,
    estimated_revenue_loss_eur: loss,
    affected_orders: reader.read(group, 'affected_orders', quantity),
    affected_products: reader.read(group, 'affected_products', names),
    production_delay_hours: reader.read(group, 'production_delay_hours', quantity),
    customer_impact: reader.read(group, 'customer_impact', grade),
  };
  const declared = reader.read(group, 'impact_level', grade);
  const scores = [
    ...scoreAmounts(evidence),
    evidence.customer_impact && BY_GRADE[evidence.customer_impact],
    declared && BY_GRADE[declared],
  ].filter((score) => score !== undefined);
  const score = scores.length > 0 ? Math.max(...scores) : BY_SEVERITY[severity].impact;
  return { score, context: { ...evidence, impact_level: gradeOf(score) } };
}

export function deadlineReason(hoursLeft: number, language: string): string {
  if (hoursLeft <= 0) return say(language, 'tocsin.urgency.overdue');
  return say(language, 'tocsin.urgency.deadline', { hours: Math.ceil(hoursLeft) });
}

const deadlineTime = signalTime.refine((time) => /^2\d{3}/.test(time), 'must be in the years 2000 to 2999');
const hoursAhead = quantity.pipe(z.number().max(1e6, 'must be at most 1,000,000'));

export function urgencyOf(
  reader: MetadataReader,
  { severity, last_detected_at }: { severity: Severity; last_detected_at: string },
  { now, language }: { now: number; language: string },
): Factor<UrgencyContext> {
  const group = 'urgency_context';
  const dependencies = reader.read(group, 'dependencies', names);
  const given = reader.read(group, 'deadline', deadlineTime);
  const ahead = reader.read(group, 'time_until_deadline_hours', hoursAhead);
  const deadline = given ? Date.parse(given) : Date.parse(last_detected_at) + (ahead ?? NaN) * HOUR;

  if (Number.isNaN(deadline)) {
    const declared = reader.read(group, 'urgency_level', grade);
    const score = declared ? BY_GRADE[declared] : BY_SEVERITY[severity].urgency;
    const reason = say(language, 'tocsin.urgency.declared', { declared: declared ?? severity });
    return { score, context: { dependencies, urgency_level: gradeOf(score), reason } };
  }
  const hoursLeft = (deadline - now) / HOUR;
  const score = SCALES.hoursLeft.find(([bound]) => hoursLeft <= bound)?.[1] ?? 0;
  return {
    score,
    context: {
      deadline: isoTime(deadline),
      time_until_deadline_hours: Math.round(hoursLeft * 10) / 10,
      dependencies,
      urgency_level: gradeOf(score),
      reason: deadlineReason(hoursLeft, language),
    },
  };
}

const AGENCY = { must: 100, may: 60, unknown: 50, handled: 30, cannot: 20 };

function stanceOf(reader: MetadataReader, typeClass: TypeClass, hasActions: boolean): keyof typeof AGENCY {
  const canAct = reader.read('user_agency', 'can_act', yesOrNo);
  if (canAct === false) return 'cannot';
  if (typeClass === 'prevented_issue') return 'handled';
  if (reader.read('user_agency', 'must_act', yesOrNo) ?? (hasActions && typeClass === 'action_needed'))
    return 'must';
  return (canAct ?? hasActions) ? 'may' : 'unknown';
}

export function agencyOf(
  reader: MetadataReader,
  typeClass: TypeClass,
  actions: readonly SmartAction[],
  urgency: number,
): Factor<UserAgency> {
  const stance = stanceOf(reader, typeClass, actions.length > 0);
  const isCalledFor = stance === 'must' || (stance === 'unknown' && typeClass === 'action_needed');
  const pace = !isCalledFor ? 'when_convenient' : urgency >= 90 ? 'immediate' : 'soon';
  return {
    score: AGENCY[stance],
    context: {
      can_act: stance !== 'cannot',
      must_act: stance === 'must',
      action_type: reader.read('user_agency', 'action_type', shortText) ?? actions[0]?.type,
      action_urgency: stance === 'cannot' || stance === 'handled' ? 'none' : pace,
      alternative_actions:
        reader.read('user_agency', 'alternative_actions', names) ??
        actions.slice(1).map(({ label }) => label),
    },
  };
}

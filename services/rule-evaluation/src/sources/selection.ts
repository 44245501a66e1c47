import {
  durationMs,
  hasSubjects,
  isGlobal,
  listGroupFields,
  OPERATOR_TENANT,
  type Tags,
} from '@tocsin/contracts';
import { digestOf } from '@tocsin/runtime';
import { type Plan, planRule, type SeriesRule } from '../engine/plan';
import type { Measuring } from '../engine/steps';
import { widen } from '../engine/timing';

/** A subject's value for each field of `group_by`. Null where its signals lack the field. */
export type Labels = (string | null)[];

/** Which signals a rule takes, and how it groups and reduces them. Rules that agree on all this share their series. */
export interface Selection extends Measuring {
  id: number;
  /** The rule whose fields it goes by. */
  rule: SeriesRule;
  filters: Tags;
  /** The kind of subject of an event rule's `scope`, if it has one. */
  subjectKind?: string;
  groupFields: string[];
  /** A signal that adds nothing still shows that its subject is alive. */
  watchesSilence: boolean;
  /** For a log rule without a window: it counts entries by their arrival, from this time on. */
  arrivalsFrom?: number;
  maxAgeMs?: number;
}

/** What a rule watches. A change of it ends the rule's alerts. */
export function describeWatch(rule: SeriesRule): string {
  const source =
    rule.kind === 'event' ? [rule.event_type, rule.scope, Object.entries(rule.filters).sort()] : [rule.index];
  return JSON.stringify([
    ...source,
    rule.query ?? null,
    listGroupFields(rule),
    rule.aggregate ?? 'count',
    rule.field ?? 'value',
    rule.applies_to ?? null,
    Boolean(rule.window ?? rule.period),
  ]);
}

/** Equal for the rules that can share their series. A rule with runs uses its steps up, so it shares with none. */
export function digestSelection(rule: SeriesRule & { id: string }): string {
  const { timing, onSilence, runs } = planRule(rule);
  const steps = [timing.stepMs, widen(timing).lengthMs, rule.period, rule.time_zone];
  const reading = [onSilence === 'fires', rule.kind === 'log' ? rule.max_age : null, runs && rule.id];
  return digestOf(rule.tenant_id, rule.kind, describeWatch(rule), JSON.stringify([steps, reading]));
}

export function toSelection(id: number, rule: SeriesRule, plan: Plan, createdAt = 0): Selection {
  const isEvent = rule.kind === 'event';
  return {
    id,
    rule,
    reducer: plan.reducer,
    timing: plan.timing,
    filters: isEvent ? rule.filters : {},
    subjectKind: isEvent && hasSubjects(rule.scope) ? rule.scope : undefined,
    groupFields: listGroupFields(rule),
    watchesSilence: plan.onSilence === 'fires',
    arrivalsFrom: plan.runs && createdAt,
    maxAgeMs: !isEvent && rule.max_age ? durationMs(rule.max_age) : undefined,
  };
}

/** Whose series, and so whose alert, it is when the rule takes a signal of this tenant. */
export function findOwner({ rule }: Pick<Selection, 'rule'>, tenant: string): string {
  return isGlobal(rule) ? OPERATOR_TENANT : tenant;
}

const MAX_KEY_LENGTH = 600;

/** The keys of a selection's series begin alike, so one range of the index lists them. */
export function makeSeriesKey(
  { id, rule }: Pick<Selection, 'id' | 'rule'>,
  tenant: string,
  labels: Labels,
): string {
  const subject = JSON.stringify(rule.applies_to ? [tenant, ...labels] : labels);
  return `${id}:${subject.length > MAX_KEY_LENGTH ? digestOf(subject) : subject}`;
}

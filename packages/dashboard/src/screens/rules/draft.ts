import type { Rule, RuleInput } from '@tocsin/contracts';
import { type PlainTexts, plainTextsOf, plainValuesOf } from './plain';
import { formatSubjects, parseSubjects, type Subject } from './subjects';

export type Kind = Rule['kind'];

/** A filter or a label. */
export interface Pair {
  key: string;
  value: string;
}

/** These say nothing of when it fires. */
const PRESENTATION = {
  ...{ name: '', description: '', severity: 'warning', enabled: true, channels: [] as string[] },
  ...{ title: '', message: '', labels: [] as Pair[], runbook_url: '' },
};
const COMMON = { applies_to: '', ...PRESENTATION };

/** The form's `period` for a log rule that has neither a window nor a period. */
export const RUNS = 'runs';

/** What event rules and log rules share. A log rule with runs has only a threshold. */
const WINDOW = {
  ...{ aggregate: 'count', field: '', operator: '>=', threshold: '1', period: '', window: '15m' },
  ...{ warn_threshold: '', recover_threshold: '', for: '', keep_firing_for: '', auto_resolve: true },
  ...{ subjects: '', forget_after: '', max_delay: '', time_zone: '' },
};

type Unedited = 'kind' | 'id' | 'tenant_id' | 'warnings' | `${string}_at` | `${'run' | 'alert'}_count`;
type OwnField<Of extends Kind> = Exclude<
  keyof Extract<RuleInput, { kind: Of }>,
  Unedited | keyof typeof COMMON
>;

/** What a new rule starts with, if its kind has a view. A field that is added to the API and not here is a type error. */
const OWN = {
  event: {
    ...{ event_type: '', scope: 'tenant', query: '', filters: [] as Pair[], group_by: [] as string[] },
    ...WINDOW,
  },
  log: {
    ...{ query: '', index: '*', group_by: [] as string[] },
    ...{ ...WINDOW, period: RUNS, interval: '60s', max_age: '' },
  },
  metric: {
    ...{ metric_key: 'spend', dimension: '', key: '', scope: 'campaign', aggregate: '' },
    ...{ operator: '>', threshold: '100', window: '7d', interval: '1h', time_zone: '' },
    ...{ client: '', platform: '', campaign: '', ad_set: '', ad: '', currency: '' },
    ...{ on_no_data: 'skip', clamp_to_upload: false, scheduled_hours: { start: '', end: '' } },
  },
} satisfies { [Of in Kind]?: Record<OwnField<Of>, unknown> };

const OWN_BY_KIND: Partial<Record<Kind, object>> = OWN;

type AllOf<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
type OwnFields = AllOf<(typeof OWN)[keyof typeof OWN]>;

const OF_ALL_KINDS = Object.assign({}, ...Object.values(OWN)) as OwnFields;

/** A rule as its form holds it, with the fields of every kind. Empty text stands for a field that is left out. */
export type RuleDraft = { kind: Kind; plain: PlainTexts } & typeof COMMON & OwnFields;
export type FieldName = Exclude<keyof RuleDraft, 'kind' | 'plain'>;

export function fieldsOf(kind: Kind): FieldName[] {
  return Object.keys({ ...OWN_BY_KIND[kind], ...COMMON }) as FieldName[];
}

export function blankDraft(kind: Kind): RuleDraft {
  return { ...COMMON, ...OF_ALL_KINDS, ...OWN_BY_KIND[kind], kind, plain: {} };
}

/** Keeps what all kinds have in common. */
export function asKind(draft: RuleDraft, kind: Kind): RuleDraft {
  return { ...draft, ...OWN_BY_KIND[kind], kind, plain: {} };
}

function storedValue(rule: Rule, field: FieldName): unknown {
  return (rule as Record<string, unknown>)[field];
}

function toDraftValue(rule: Rule, field: FieldName): unknown {
  const value = storedValue(rule, field);
  if (field === 'period' && rule.kind === 'log') return rule.period ?? (rule.window ? '' : RUNS);
  if (value == null) return blankDraft(rule.kind)[field];
  if (field === 'filters' || field === 'labels')
    return Object.entries<string>({ ...value }).map(([key, value]) => ({ key, value }));
  if (field === 'subjects') return formatSubjects(value as Subject[]);
  return field === 'group_by' ? [value].flat() : value;
}

export function draftOf(rule: Rule): RuleDraft {
  const entries = fieldsOf(rule.kind).map((field) => [field, toDraftValue(rule, field)]);
  const plain = rule.kind in OWN ? {} : plainTextsOf(rule);
  return { ...blankDraft(rule.kind), ...Object.fromEntries(entries), plain } as RuleDraft;
}

/** The form hides a field that another rules out, and keeps its text in case it comes back. */
export function applies(field: FieldName, { kind, period, aggregate, metric_key }: RuleDraft): boolean {
  if (field === 'dimension' || field === 'key') return metric_key.startsWith('demo_');
  if (kind !== 'event' && kind !== 'log') return true;
  if (period === RUNS) return field === 'threshold' || !(field in WINDOW);
  if (field === 'window') return period === '';
  if (field === 'time_zone') return kind === 'log' || period !== '';
  if (field === 'field') return !aggregate.endsWith('count');
  return field !== 'interval';
}

function toApiValue(field: FieldName, draft: RuleDraft, original?: Rule): unknown {
  if (field === 'filters' || field === 'labels') {
    const filled = draft[field].filter(({ key, value }) => key || value);
    return Object.fromEntries(filled.map(({ key, value }) => [key.trim(), value.trim()]));
  }
  if (field === 'subjects') {
    const known = original && 'subjects' in original ? original.subjects : [];
    return parseSubjects(draft.subjects, draft.group_by.length, known ?? []);
  }
  if (field === 'group_by') return draft.group_by.length > 0 ? draft.group_by : undefined;
  if (field === 'scheduled_hours')
    return Object.values(draft[field]).some(Boolean) ? draft[field] : undefined;
  const value = draft[field];
  return typeof value === 'string' ? value.trim() || undefined : value;
}

function isSame(field: FieldName, one: RuleDraft, other: RuleDraft): boolean {
  return JSON.stringify(one[field]) === JSON.stringify(other[field]);
}

export function hasAnySet(draft: RuleDraft, fields: readonly FieldName[]): boolean {
  return fields.some((field) => !isSame(field, draft, blankDraft(draft.kind)));
}

/** What has not been edited goes back exactly as `original` had it, shown or not. The API judges the rest. */
export function bodyOf(draft: RuleDraft, original?: Rule): RuleInput {
  const before = original && draftOf(original);
  function readValue(field: FieldName): unknown {
    const isShown = applies(field, draft);
    if (
      original &&
      before &&
      isShown === applies(field, before) &&
      (!isShown || isSame(field, draft, before))
    )
      return storedValue(original, field);
    return isShown ? toApiValue(field, draft, original) : undefined;
  }
  const entries = fieldsOf(draft.kind)
    .map((field) => [field, readValue(field)])
    .filter(([, value]) => value !== undefined);
  return {
    kind: draft.kind,
    ...plainValuesOf(draft.kind, draft.plain),
    ...Object.fromEntries(entries),
  } as RuleInput;
}

/** Only what decides when the rule fires, so that wording it asks for no new backtest. */
export function conditionOf(draft: RuleDraft, original?: Rule): { kind: Kind } {
  const entries = Object.entries(bodyOf(draft, original)).filter(([field]) => !(field in PRESENTATION));
  return Object.fromEntries(entries) as { kind: Kind };
}

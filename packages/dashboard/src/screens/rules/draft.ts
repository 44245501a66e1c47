import type { Rule, RuleInput } from '@tocsin/contracts';
import { type PlainTexts, plainTextsOf, plainValuesOf } from './plain';

export type Kind = Rule['kind'];

export interface MetadataFilter {
  key: string;
  value: string;
}

const COMMON = { name: '', description: '', severity: 'warning', enabled: true, channels: [] as string[] };

type Unedited = 'kind' | 'id' | 'tenant_id' | `${string}_at` | `${'run' | 'alert'}_count`;
type OwnField<Of extends Kind> = Exclude<
  keyof Extract<RuleInput, { kind: Of }>,
  Unedited | keyof typeof COMMON
>;

/** What a new rule starts with, if its kind has a view. A field that is added to the API and not here is a type error. */
const OWN = {
  event: {
    ...{ event_type: '', scope: 'tenant', filters: [] as MetadataFilter[], aggregate: 'count' },
    ...{ operator: '>=', threshold: '1', period: '', window: '15m', time_zone: '' },
    ...{ warn_threshold: '', recover_threshold: '', for: '', auto_resolve: true },
  },
  log: {
    ...{ query: '', index: '*', threshold: '1', interval: '60s' },
    ...{ group_by: [] as string[], max_age: '', message: '' },
  },
  metric: {
    ...{ metric_key: 'spend', dimension: '', key: '', scope: 'campaign', aggregate: '' },
    ...{ operator: '>', threshold: '100', window: '7d', interval: '1h', time_zone: '' },
    ...{ client: '', platform: '', campaign: '', ad_set: '', ad: '', currency: '' },
    ...{ on_no_data: 'skip', clamp_to_upload: false },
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

function drafted(field: FieldName, value: unknown): unknown {
  if (field === 'filters')
    return Object.entries<string>({ ...(value as object) }).map(([key, value]) => ({ key, value }));
  if (field === 'group_by') return [value ?? []].flat();
  return value ?? '';
}

export function draftOf(rule: Rule): RuleDraft {
  const entries = fieldsOf(rule.kind).map((field) => [field, drafted(field, storedValue(rule, field))]);
  const plain = rule.kind in OWN ? {} : plainTextsOf(rule);
  return { ...blankDraft(rule.kind), ...Object.fromEntries(entries), plain } as RuleDraft;
}

/** The form hides a field that another rules out, and keeps its text in case it comes back. */
export function applies(field: FieldName, { kind, period, metric_key }: RuleDraft): boolean {
  if (kind === 'event' && field === 'window') return period === '';
  if (kind === 'event' && field === 'time_zone') return period !== '';
  return field === 'dimension' || field === 'key' ? metric_key.startsWith('demo_') : true;
}

function sentValue(field: FieldName, draft: RuleDraft): unknown {
  if (field === 'filters') {
    const filled = draft.filters.filter(({ key, value }) => key || value);
    return Object.fromEntries(filled.map(({ key, value }) => [key.trim(), value.trim()]));
  }
  if (field === 'group_by') return draft.group_by.length > 0 ? draft.group_by : undefined;
  const value = draft[field];
  return typeof value === 'string' ? value.trim() || undefined : value;
}

function isSame(field: FieldName, one: RuleDraft, other: RuleDraft): boolean {
  return JSON.stringify(one[field]) === JSON.stringify(other[field]);
}

export function hasAnySet(draft: RuleDraft, fields: readonly FieldName[]): boolean {
  return fields.some((field) => !isSame(field, draft, blankDraft(draft.kind)));
}

/** What has not been edited goes back exactly as `original` had it. The API judges the rest. */
export function bodyOf(draft: RuleDraft, original?: Rule): RuleInput {
  const before = original && draftOf(original);
  const entries = fieldsOf(draft.kind)
    .filter((field) => applies(field, draft))
    .map((field) => [
      field,
      before && isSame(field, draft, before) ? storedValue(original, field) : sentValue(field, draft),
    ])
    .filter(([, value]) => value !== undefined);
  return {
    kind: draft.kind,
    ...plainValuesOf(draft.kind, draft.plain),
    ...Object.fromEntries(entries),
  } as RuleInput;
}

/** Only what decides when the rule fires, so that wording it asks for no new backtest. */
export function conditionOf(draft: RuleDraft, original?: Rule): { kind: Kind } {
  const entries = Object.entries(bodyOf(draft, original)).filter(
    ([field]) => !(field in COMMON) && field !== 'message',
  );
  return Object.fromEntries(entries) as { kind: Kind };
}

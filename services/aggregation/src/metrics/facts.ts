import {
  type AcceptedMetric,
  eachOf,
  Exact,
  type Figure,
  FIGURES,
  isRatio,
  type Measure,
  type MetricScope,
  RATIOS,
} from '@tocsin/contracts';
import { digestOf, keyOf } from '@tocsin/runtime';
import type { Tables } from '../tables';

export type Entity = Tables['metric_entities'];
export type Fact = Tables['metric_facts'];

const LEVELS = [
  ['campaign', 'campaign_id', 'campaign_key'],
  ['ad_set', 'ad_set_id', 'ad_set_key'],
  ['ad', 'ad_id', 'ad_key'],
] as const;
const UNNAMED = eachOf(LEVELS.flat(), () => undefined);

/** How far down the hierarchy each level is. */
export const DEPTHS: Record<MetricScope, number> = { tenant: 0, client: 0, campaign: 1, ad_set: 2, ad: 3 };

/** A quotient can have endless digits. */
export const Quotient = Exact.clone({ precision: 16 });

/** The figures that a row must have to count towards a measure. */
export function listParts({ figure, aggregate }: Measure): Figure[] {
  return aggregate === 'weighted' && isRatio(figure) ? [RATIOS[figure].of, RATIOS[figure].per] : [figure];
}

export function audienceOf(part: {
  tenant_id: string;
  dimension?: string | null;
  key?: string | null;
}): string {
  return digestOf(part.tenant_id, part.dimension ?? '', part.key ?? '');
}

/**
 * The entity that a row is about, after those above it. One with an id is the same entity whatever it is
 * called; one with only a name is the same within its parent.
 */
export function lineageOf(row: AcceptedMetric, touched_at: Date): Entity[] {
  const { tenant_id, client, platform, order: arrival } = row;
  const account = digestOf(tenant_id, client, platform);
  const first = {
    key: account,
    level: 'client',
    ancestors: [],
    tenant_id,
    client,
    platform,
    arrival,
    touched_at,
  };
  const lineage = [Object.assign(first, UNNAMED) as Entity];
  for (const [level, idColumn, keyColumn] of LEVELS) {
    const [name, id, parent] = [row[level], row[idColumn], lineage.at(-1) as Entity];
    if (!name && !id) continue;
    const key = id ? digestOf(account, level, 'id', id) : digestOf(parent.key, level, 'name', name ?? '');
    const entity = { ...parent, key, level, ancestors: [...parent.ancestors, parent.key] };
    entity[level] = name;
    entity[idColumn] = id;
    entity[keyColumn] = key;
    lineage.push(entity);
  }
  return lineage;
}

/** A ratio that the row leaves out is worked out from its parts. */
function valueOf(row: AcceptedMetric, figure: Figure): string | undefined {
  if (row[figure] !== undefined || !isRatio(figure)) return row[figure];
  const { of, per, times } = RATIOS[figure];
  const [dividend, divisor] = [row[of], row[per]];
  if (dividend === undefined || !Number(divisor)) return undefined;
  return new Quotient(dividend)
    .times(times)
    .div(divisor ?? 1)
    .toFixed();
}

export function factOf(row: AcceptedMetric, { key, level, touched_at }: Entity): Fact {
  const fact: Fact = {
    audience: audienceOf(row),
    metric_date: row.metric_date,
    entity: key,
    is_total: row.is_total && level !== 'ad',
    currency: row.currency,
    arrival: row.order,
    touched_at,
  };
  for (const figure of FIGURES) fact[figure] = valueOf(row, figure);
  return fact;
}

/** The first and the last day with a row for an entity, or for one below it. */
export interface Extent {
  first_date: string;
  last_date: string;
}

/** What the rows come to, by natural key. Of two with the same key, the later stands. */
export function newestOf(
  rows: readonly AcceptedMetric[],
  touched_at: Date,
): { entities: Map<string, Entity>; facts: Map<string, Fact>; extents: Map<string, Extent> } {
  const entities = new Map<string, Entity>();
  const facts = new Map<string, Fact>();
  const extents = new Map<string, Extent>();
  for (const row of rows.toSorted((a, b) => a.order - b.order)) {
    const lineage = lineageOf(row, touched_at);
    for (const entity of lineage) {
      entities.set(entity.key, entity);
      const [known, day] = [extents.get(entity.key), row.metric_date];
      if (!known) extents.set(entity.key, { first_date: day, last_date: day });
      else if (day < known.first_date) known.first_date = day;
      else if (day > known.last_date) known.last_date = day;
    }
    const fact = factOf(row, lineage.at(-1) as Entity);
    facts.set(keyOf(fact.audience, fact.metric_date, fact.entity), fact);
  }
  return { entities, facts, extents };
}

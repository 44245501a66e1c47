// Daily facts without a database, for backtests on a file. A test holds it to the SQL of metrics/readings.ts.
import {
  type AcceptedMetric,
  eachOf,
  ENTITY_FIELDS,
  Exact,
  type FactSelection,
  isRatio,
  type Measure,
  type MetricEntity,
  type MetricScope,
  RATIOS,
  type Reading,
  type ReadingRequest,
} from '@tocsin/contracts';
import { groupBy, keyOf, unique } from '@tocsin/runtime';
import type { Decimal } from 'decimal.js';
import { audienceOf, DEPTHS, type Entity, type Fact, listParts, newestOf, Quotient } from './metrics/facts';

function sumOf(values: readonly Decimal.Value[]): Decimal {
  return values.reduce<Decimal>((sum, value) => sum.plus(value), new Exact(0));
}

function quotient(dividend: Decimal, divisor: Decimal): string | null {
  return divisor.isZero() ? null : new Quotient(dividend).div(divisor).toFixed();
}

function measured(facts: readonly Fact[], { figure, aggregate }: Measure): string | null {
  if (aggregate === 'weighted' && isRatio(figure)) {
    const { of, per, times } = RATIOS[figure];
    const whole = facts.filter((fact) => fact[of] !== undefined && fact[per] !== undefined);
    const total = (part: typeof of | typeof per): Decimal => sumOf(whole.map((fact) => fact[part] ?? 0));
    return quotient(total(of).times(times), total(per));
  }
  const values = facts.flatMap((fact) => fact[figure] ?? []).map((value) => new Exact(value));
  if (values.length === 0) return null;
  if (aggregate === 'sum') return sumOf(values).toFixed();
  if (aggregate === 'min' || aggregate === 'max')
    return values.reduce((a, b) => Exact[aggregate](a, b)).toFixed();
  return quotient(sumOf(values), new Exact(values.length));
}

function findLastDate(facts: readonly Fact[], measure: Measure): string | null {
  const withData = facts.filter((fact) => listParts(measure).every((part) => fact[part] !== undefined));
  return (
    withData
      .map(({ metric_date }) => metric_date)
      .sort()
      .at(-1) ?? null
  );
}

function isChosen(entity: Entity, selection: FactSelection): boolean {
  return (
    (['tenant_id', 'client', 'platform'] as const).every(
      (field) => (selection[field] ?? entity[field]) === entity[field],
    ) &&
    (['campaign', 'ad_set', 'ad'] as const).every(
      (level) => !selection[level] || [entity[level], entity[`${level}_id`]].includes(selection[level]),
    )
  );
}

function targetOf(entity: Entity, scope: MetricScope): string | undefined {
  if (scope === 'tenant') return '';
  return scope === 'client' ? entity.client : entity[`${scope}_key`];
}

function namesOf(entity: Entity): MetricEntity {
  return eachOf(['client', 'platform', ...ENTITY_FIELDS], (field) => entity[field]);
}

/** Answers as aggregation would once it had stored these rows. */
export function readingsFrom(rows: readonly AcceptedMetric[]): (request: ReadingRequest) => Reading[] {
  const { entities, facts, extents } = newestOf(rows, new Date(0));
  const byDay = [...groupBy(facts.values(), ({ metric_date }) => metric_date)];

  return (request) => {
    const { from, to, currency, measures } = request;
    const audience = audienceOf(request);
    const chosen = new Map([...entities].filter(([, entity]) => isChosen(entity, request)));
    const inRange = byDay
      .flatMap(([day, ofDay]) => (day >= from && day <= to ? ofDay : []))
      .filter((fact) => fact.audience === audience && chosen.has(fact.entity))
      .filter((fact) => !currency || fact.currency === currency);
    const totals = new Set(
      inRange.flatMap((fact) => (fact.is_total ? keyOf(fact.entity, fact.metric_date) : [])),
    );

    return request.scopes.flatMap((scope) => {
      // A total stands for the rows below it, unless the scope is below it too.
      const isCovered = ({ entity, metric_date }: Fact): boolean =>
        (chosen.get(entity) as Entity).ancestors.some(
          (above) =>
            totals.has(keyOf(above, metric_date)) &&
            DEPTHS[(chosen.get(above) as Entity).level] >= DEPTHS[scope],
        );
      const byTarget = groupBy(
        inRange.filter((fact) => !isCovered(fact)),
        ({ entity }) => targetOf(chosen.get(entity) as Entity, scope),
      );
      const targets = groupBy(chosen.values(), (entity) => targetOf(entity, scope));
      return [...targets].flatMap(([key, members]) => {
        if (key === undefined) return [];
        const own = byTarget.get(key) ?? [];
        const named = scope === 'tenant' || scope === 'client' ? undefined : entities.get(key);
        const currencies = unique(own.flatMap((fact) => fact.currency ?? [])).sort();
        return {
          scope,
          key,
          entity: named ? namesOf(named) : { client: key || undefined },
          currencies: currencies.filter((_, at) => at === 0 || at === currencies.length - 1),
          values: measures.map((measure) => measured(own, measure)),
          last_dates: measures.map((measure) => findLastDate(own, measure)),
          first_date:
            members.flatMap((member) => extents.get(member.key)?.first_date ?? []).sort()[0] ?? null,
          last_order: own.length > 0 ? own.reduce((last, { arrival }) => Math.max(last, arrival), 0) : null,
        };
      });
    });
  };
}

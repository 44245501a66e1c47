import { Exact, type Series } from '@tocsin/contracts';
import { ensure, isFailure } from '@tocsin/runtime';
import type { Decimal } from 'decimal.js';
import { widestScopeOf } from '../counting/slots';
import type { Packed, Place } from './packing';

interface Values {
  value_count: number;
  value_sum: Decimal;
  value_min: Decimal;
  value_max: Decimal;
}

interface Sum {
  place: Place;
  created_at: number;
  count: number;
  values: Values | undefined;
}

/** What is to be added to one row of `event_minutes`. Without values, their figures are left out. */
export interface Cell extends Series, Place, Partial<Values> {
  created_at: number;
  count: number;
  failure_count: number;
}

function withValue(values: Values | undefined, value: Decimal): Values {
  if (!values) return { value_count: 1, value_sum: value, value_min: value, value_max: value };
  const { value_count, value_sum, value_min, value_max } = values;
  return {
    value_count: value_count + 1,
    value_sum: value_sum.plus(value),
    value_min: value_min.lte(value) ? value_min : value,
    value_max: value_max.gte(value) ? value_max : value,
  };
}

function cellOf(series: Series, { place, created_at, count, values }: Sum): Cell {
  const { minute, tags_key, tags } = place;
  const { tenant_id, event_type, scope, subject } = series;
  // What makes an event a failure is one of its tags.
  const failure_count = isFailure({ metadata: tags }) ? count : 0;
  const cell = {
    tenant_id,
    event_type,
    scope,
    subject,
    minute,
    tags_key,
    tags,
    created_at,
    count,
    failure_count,
  };
  return Object.assign(cell, values);
}

/** All of the map, or just what it has under `key`. */
function entriesOf<Value>(map: Map<string, Value>, key: string | undefined): Iterable<[string, Value]> {
  if (key === undefined) return map;
  const value = map.get(key);
  return value ? [[key, value]] : [];
}

/** Where subjects are many, most have one sum, and a map would take four times its memory. */
type ByScope = Map<string, Map<string, Sum | Map<Place, Sum>>>;

const newMap = <Key, Value>(): Map<Key, Value> => new Map();

/** In about 100 bytes each, as a plain sum takes. */
const WEIGHTS = { sum: 1, entry: 1.5, values: 6, place: 4 };

/** What the runs of one event type add up to. */
export class Sums {
  /** Stands for the memory that they take. */
  weight = 0;
  private readonly places = new Map<number, Map<string, Place>>();
  private readonly byTenant = new Map<string, ByScope>();

  constructor(private readonly eventType: string) {}

  add(packed: Packed, now: number): void {
    const places = packed.places.map((place) => this.placeLike(place));
    for (const [tenant, at, events, subjects, values] of packed.runs) {
      const [byScope, place] = [ensure(this.byTenant, tenant, newMap), places[at] as Place];
      const widest = this.sumOf(byScope, widestScopeOf(tenant), '', place, now);
      for (let n = 0; n < events; n++) {
        const [ofEvent, text] = [subjects[n], values[n]];
        const value = text ? new Exact(text) : undefined;
        this.count(widest, value);
        for (const scope in ofEvent)
          this.count(this.sumOf(byScope, scope, ofEvent[scope] as string, place, now), value);
      }
    }
  }

  /** Those of the series that have all that is given. */
  *cells(of: Partial<Series> = {}): Generator<Cell> {
    for (const [tenant_id, byScope] of entriesOf(this.byTenant, of.tenant_id))
      for (const [scope, bySubject] of entriesOf(byScope, of.scope))
        for (const [subject, sums] of entriesOf(bySubject, of.subject))
          for (const sum of sums instanceof Map ? sums.values() : [sums])
            yield cellOf({ tenant_id, event_type: this.eventType, scope, subject }, sum);
  }

  scopesOf(tenant: string): string[] {
    return [...(this.byTenant.get(tenant)?.keys() ?? [])];
  }

  /** One object stands for all that are alike. */
  private placeLike(given: Place): Place {
    return ensure(ensure(this.places, given.minute, newMap), given.tags_key, () => {
      this.weight += WEIGHTS.place + Math.floor(JSON.stringify(given.tags).length / 100);
      return given;
    });
  }

  private sumOf(byScope: ByScope, scope: string, subject: string, place: Place, created_at: number): Sum {
    const bySubject = ensure(byScope, scope, newMap);
    const known = bySubject.get(subject);
    const found = known instanceof Map ? known.get(place) : known;
    if (found?.place === place) return found;

    const sum = { place, created_at, count: 0, values: undefined };
    if (known instanceof Map) known.set(place, sum);
    else bySubject.set(subject, known ? new Map<Place, Sum>().set(known.place, known).set(place, sum) : sum);
    this.weight += WEIGHTS.sum + (known instanceof Map ? 0 : WEIGHTS.entry);
    return sum;
  }

  private count(sum: Sum, value: Decimal | undefined): void {
    sum.count += 1;
    if (!value) return;
    if (!sum.values) this.weight += WEIGHTS.values;
    sum.values = withValue(sum.values, value);
  }
}

import type {
  Action,
  alertSignal,
  balanceSignal,
  ENTITY_FIELDS,
  eventSignal,
  metricSignal,
  Severity,
} from '@tocsin/contracts';
import type { z } from 'zod';

type Id = string | number;
type Time = string | Date;

/** What `Schema` takes. It converts the fields of `Converted` before checking them, which hides their types. */
type Sent<Schema, Converted> = Omit<z.input<Schema>, keyof Converted | 'id' | 'tenant_id'> &
  Converted & { id?: Id | null; tenant_id?: Id };

type Optional<Field extends string, Value> = Partial<Record<Field, Value | null>>;

export type EventInput = Sent<
  typeof eventSignal,
  Optional<'asset_id' | 'download_id' | 'brand_id', Id> & {
    occurred_at?: Time | null;
    subjects?: Record<string, Id | null> | null;
  }
>;

/** Any JSON object, or a line of text. */
export type LogInput = object | string;

export type MetricInput = Sent<
  typeof metricSignal,
  Optional<(typeof ENTITY_FIELDS)[number] | 'client' | 'dimension' | 'key', Id>
>;

export type BalanceInput = Sent<
  typeof balanceSignal,
  { wallet_id: Id; environment_id?: Id | null; as_of?: Time | null }
>;

export type AlertInput = Sent<
  typeof alertSignal,
  {
    /** Also a common word such as `error`, or one of the tenant's own. */
    severity?: Severity | (string & {}) | null;
    entity_id?: Id | null;
    metadata?: Record<string, unknown> | null;
    actions?: (string | Action)[] | null;
    timestamp?: Time | null;
  }
>;

export type OneOrMany<Item> = Item | readonly Item[];

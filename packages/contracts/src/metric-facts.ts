import { z } from 'zod';
import { currency, day, eachOf, ENTITY_FIELDS, entityName, FIGURES, metricRow, platform } from './metrics';
import { time } from './values';

export const acceptedMetric = metricRow.extend({
  id: z.string().optional(),
  tenant_id: z.string(),
  is_total: z.boolean(),
  /** Rises with arrival. Of two rows with the same natural key, the higher stands. */
  order: z.number(),
  /** The rows that arrived together, which may travel in several messages. */
  upload_id: z.string(),
  upload_rows: z.int(),
});
export type AcceptedMetric = z.output<typeof acceptedMetric>;

/** Every row of an upload is stored. There is one of these for each client and platform in it. */
export const finishedUpload = z.object({
  upload_id: z.string(),
  tenant_id: z.string(),
  client: z.string(),
  platform: z.string(),
  first_date: day,
  last_date: day,
  // Release 0.1.0 sent none of the rest.
  days: z.array(day).default([]).describe('Those that it has rows for'),
  order: z.number().default(0).describe('That of its first row'),
  daily_count: z.int().default(0),
  demographic_count: z.int().default(0),
});
export type FinishedUpload = z.output<typeof finishedUpload>;

export const metricScope = z.enum(['tenant', 'client', 'campaign', 'ad_set', 'ad']);
export type MetricScope = z.output<typeof metricScope>;

export const metricAggregate = z.enum(['sum', 'avg', 'min', 'max', 'weighted']);

export const measure = z.object({ figure: z.enum(FIGURES), aggregate: metricAggregate });
export type Measure = z.output<typeof measure>;

/** Which facts to read. A campaign, ad set or ad is named by its name or its id. */
const factSelection = z.object({
  tenant_id: z.string(),
  ...eachOf(['client', 'platform', 'campaign', 'ad_set', 'ad', 'currency', 'dimension', 'key'], () =>
    z.string().nullish(),
  ),
  from: day,
  to: day,
});
export type FactSelection = z.output<typeof factSelection>;

export const sourceRequest = factSelection.omit({ from: true, to: true });
export type SourceRequest = z.output<typeof sourceRequest>;

/** One client's account on one platform, with the newest day that it has rows for. */
export const metricSource = z.object({ client: z.string(), platform: z.string(), last_date: day });
export type MetricSource = z.output<typeof metricSource>;

export const readingRequest = factSelection.extend({
  scopes: z.array(metricScope).min(1),
  measures: z.array(measure).min(1),
});
export type ReadingRequest = z.output<typeof readingRequest>;

/** What a metric rule judges: the whole tenant, a client, a campaign, an ad set or an ad. */
export const metricEntity = z.object(
  eachOf(['client', 'platform', ...ENTITY_FIELDS], () => z.string().optional()),
);
export type MetricEntity = z.output<typeof metricEntity>;

export const reading = z.object({
  scope: metricScope,
  /** Stays the same when the entity is renamed under its id. */
  key: z.string(),
  entity: metricEntity,
  /** The first and last in the alphabet, which is enough to show that there are several. */
  currencies: z.array(z.string()),
  /** One for each measure; null where there is no data. */
  values: z.array(z.string().nullable()),
  /** For each measure, the last day of the range that has data. */
  last_dates: z.array(day.nullable()),
  /** The first day that it has ever had a row for. */
  first_date: day.nullable(),
  /** The `order` of the newest row in the range. */
  last_order: z.number().nullable(),
});
export type Reading = z.output<typeof reading>;

/** A day, or a time that stands for the day that it shows. */
export const dayOrTime = z
  .union([day, time], {
    error: (issue) => (issue.input === undefined ? undefined : 'must be a day such as 2026-01-15'),
  })
  .transform((text) => text.slice(0, 10));

export const totalsQuery = z.object({
  from: dayOrTime.default('1970-01-01'),
  to: dayOrTime.default('9999-12-31'),
  client: entityName.optional(),
  platform: platform.optional(),
  campaign: entityName.optional(),
  currency: currency.optional(),
});

const totalsOfCurrency = z.object({
  currency: z.string().nullable(),
  ...eachOf(FIGURES, () => z.string().nullable()),
});
export type TotalsOfCurrency = z.output<typeof totalsOfCurrency>;

export const metricTotals = totalsOfCurrency.extend({ by_currency: z.array(totalsOfCurrency) });

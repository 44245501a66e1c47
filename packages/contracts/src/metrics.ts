import { z } from 'zod';
import { fieldError } from './check';
import { intakeReport, signalFields } from './signals';
import { decimal, identifier, label, repeatable } from './values';

/** The figures that can be added up. */
export const AMOUNTS = [
  'spend',
  'impressions',
  'reach',
  'clicks',
  'link_clicks',
  'conversions',
  'conversion_value',
  'video_views',
] as const;
export type Amount = (typeof AMOUNTS)[number];

/** Each ratio is `of / per * times`. CTR is a percentage. */
export const RATIOS = {
  ctr: { of: 'clicks', per: 'impressions', times: 100 },
  cpc: { of: 'spend', per: 'clicks', times: 1 },
  cpm: { of: 'spend', per: 'impressions', times: 1000 },
  cpa: { of: 'spend', per: 'conversions', times: 1 },
} as const satisfies Record<string, { of: Amount; per: Amount; times: number }>;
export type Ratio = keyof typeof RATIOS;

export const FIGURES = [...AMOUNTS, 'ctr', 'cpc', 'cpm', 'cpa'] as const;
export type Figure = (typeof FIGURES)[number];
export type Figures = { [Name in Figure]?: string };

export function isRatio(figure: Figure): figure is Ratio {
  return figure in RATIOS;
}

export function isMoney(figure: Figure): boolean {
  return ['spend', 'conversion_value', 'cpc', 'cpm', 'cpa'].includes(figure);
}

/** An object with the same value under each of `keys`. */
export function eachOf<const Key extends string, Value>(
  keys: readonly Key[],
  valueOf: (key: Key) => Value,
): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, valueOf(key)])) as Record<Key, Value>;
}

export const DEFAULT_CLIENT = 'default';
export const DEFAULT_PLATFORM = 'other';

/** An accent may be written as one character or two, and the name is the same. */
export const entityName = identifier(500).transform((text) => text.normalize());
export const platform = label(64).transform((text) => text.trim().toLowerCase());
export const currency = z
  .string()
  .regex(/^[a-z]{3}$/i, 'must be a three-letter code such as USD')
  .transform((code) => code.toUpperCase());
export const day = z.iso.date({
  error: (issue) => (issue.input === undefined ? undefined : 'must be a day such as 2026-01-15'),
});

/** "18 - 24" and "18–24" are one age group, and "Female" is "female". */
export const segment = identifier(100).transform((text) =>
  text
    .trim()
    .toLowerCase()
    .replace(/\s*[-–]\s*/g, '-'),
);

/** What a row can say about where its figures belong. */
export const ENTITY_FIELDS = ['campaign', 'campaign_id', 'ad_set', 'ad_set_id', 'ad', 'ad_id'] as const;

export const metricSignal = z
  .object({
    ...signalFields,
    client: entityName.nullish(),
    platform: platform.nullish(),
    ...eachOf(ENTITY_FIELDS, () => entityName.nullish()),
    metric_date: day,
    currency: currency.nullish(),
    dimension: segment.nullish(),
    key: segment.nullish(),
    is_total: z.boolean().nullish().describe('It includes the rows of the entities below it'),
    ...eachOf(FIGURES, () => decimal.nullish()),
  })
  .refine((row) => (row.dimension == null) === (row.key == null), {
    path: ['dimension'],
    error: 'and key must be given together',
  });

/** A day's figures for one entity, or with `dimension` and `key` for one part of its audience. */
export const metricRow = z.object({
  client: z.string(),
  platform: z.string(),
  ...eachOf(ENTITY_FIELDS, () => z.string().optional()),
  metric_date: z.string(),
  currency: z.string().optional(),
  dimension: z.string().optional(),
  key: z.string().optional(),
  ...eachOf(FIGURES, () => z.string().optional()),
});
export type MetricRow = z.output<typeof metricRow>;

export const encodingName = label(40).describe('Such as windows-1252 or gbk, for text that is not Unicode');

/** What a column of an export can be read as. */
export const exportField = z.enum([
  'metric_date',
  'client',
  'currency',
  ...ENTITY_FIELDS,
  'age',
  'gender',
  ...FIGURES,
  'ignore',
]);
export type ExportField = z.output<typeof exportField>;

const columnMapping = z
  .string()
  .regex(/^.+=.+$/s, { error: 'must be HEADER=FIELD, such as Kosten=spend', abort: true })
  .transform((text) => ({
    header: text.slice(0, text.lastIndexOf('=')),
    field: text.slice(text.lastIndexOf('=') + 1),
  }))
  .pipe(z.object({ header: z.string(), field: exportField }));

/** These settle what a file leaves open. */
export const exportOptions = z.object({
  client: entityName.optional(),
  platform: platform.optional(),
  currency: currency.optional(),
  encoding: encodingName.optional(),
  decimal: z.enum(['point', 'comma']).optional(),
  date_order: z.enum(['dmy', 'mdy']).optional(),
  column: repeatable(columnMapping, 100).optional(),
});
export type ExportOptions = z.output<typeof exportOptions>;

export const exportReport = z.object({
  platform: z.string(),
  clients: z.array(z.string()),
  rows: z.int().describe('The data rows that were read'),
  first_date: day,
  last_date: day,
  days: z.int(),
  totals: z
    .array(z.object({ currency: z.string().nullable(), ...eachOf(AMOUNTS, () => z.string().optional()) }))
    .describe('One entry for each currency'),
  columns: z.object({ used: z.record(z.string(), exportField), ignored: z.array(z.string()) }),
  skipped: z.array(z.object({ line: z.int(), reason: z.string() })).describe('Titles, totals and the like'),
});
export type ExportReport = z.output<typeof exportReport>;

export const uploadReport = intakeReport.extend({
  file: exportReport.optional().describe('Only for an exported file'),
});
export type UploadReport = z.output<typeof uploadReport>;

/** What an export would come to. Its columns are there even if it would be refused, so that they can be mapped. */
export const exportPreview = z.object({
  columns: z.array(
    z.object({
      header: z.string(),
      samples: z.array(z.string()).describe('Its first few values'),
      field: exportField.describe('What it is read as, or would be once the columns are in order'),
    }),
  ),
  errors: z.array(fieldError).describe('Why it would be refused'),
  file: exportReport.optional(),
  rejected: intakeReport.shape.rejected,
  warnings: z.array(z.string()),
});
export type ExportPreview = z.output<typeof exportPreview>;

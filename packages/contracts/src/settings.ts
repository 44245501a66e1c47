import { z } from 'zod';
import { LOGS_KEPT, LOGS_SHOWN } from './logs';
import { severityWords } from './severity-words';
import {
  decimal,
  duration,
  durationBetween,
  Exact,
  language,
  onceValid,
  tenantId,
  timeOfDay,
  timeZone,
} from './values';

function between(least: number, most: number): z.ZodInt {
  const range = `must be from ${least} to ${most}`;
  return z.int().min(least, range).max(most, range);
}

const cleanup = z.strictObject({
  enabled: z.boolean().default(true),
  retention_days: between(1, 36_500).default(30),
  at: timeOfDay.default('03:00'),
});

const weight = decimal.refine((text) => !text.startsWith('-'), 'must not be negative');

const weights = z
  .strictObject({
    business_impact: weight.default('0.4'),
    urgency: weight.default('0.3'),
    user_agency: weight.default('0.2'),
    confidence: weight.default('0.1'),
  })
  .refine((all) => Exact.sum(...Object.values(all)).eq(1), { error: 'must add up to 1', ...onceValid });

const thresholds = z
  .strictObject({
    critical: between(1, 100).default(90),
    important: between(1, 100).default(70),
    standard: between(1, 100).default(50),
  })
  .refine(({ critical, important, standard }) => critical > important && important > standard, {
    error: 'must fall from critical to important to standard',
    ...onceValid,
  });

/** Half-open, and it may run past midnight. The same start and end make the whole day. */
const stretch = z.strictObject({ start: timeOfDay, end: timeOfDay });
export type Stretch = z.output<typeof stretch>;

const hours = z.strictObject({
  business: stretch.default({ start: '06:00', end: '22:00' }),
  peaks: z
    .array(stretch)
    .max(10)
    .default([
      { start: '07:00', end: '11:00' },
      { start: '17:00', end: '19:00' },
    ]),
  digest_at: timeOfDay.default('18:00'),
});

const merging = z.strictObject({
  window: duration.default('24h'),
  max_occurrences: between(0, 1_000_000).default(0),
});

const boost = between(0, 100);

const escalation = z.strictObject({
  grace: duration.default('15m'),
  age: z
    .array(z.strictObject({ after: duration, boost }))
    .max(10)
    .default([
      { after: '48h', boost: 10 },
      { after: '72h', boost: 20 },
    ]),
  deadline: z
    .array(z.strictObject({ within: duration, boost }))
    .max(10)
    .default([
      { within: '24h', boost: 15 },
      { within: '6h', boost: 30 },
    ]),
  max_boost: boost.default(50),
});

const chains = z.strictObject({ window: duration.default('4h'), max_depth: between(1, 1000).default(5) });

const response_targets = z.strictObject({
  critical: duration.default('15m'),
  important: duration.default('1h'),
  standard: duration.default('4h'),
  info: duration.default('24h'),
});

const summary_triggers = z.strictObject({
  growth: decimal
    .refine((factor) => new Exact(factor).gt(1), { error: 'must be more than 1', ...onceValid })
    .default('1.5')
    .describe('The factor by which the occurrence count has grown since the model was last asked'),
  severity_change: z.boolean().default(true),
  max_age: duration.default('24h'),
  min_occurrences: between(1, 1_000_000).default(3).describe('The count from which max_age applies'),
});

const log_entries = z.strictObject({
  kept: between(1, LOGS_KEPT).default(LOGS_KEPT),
  shown: between(0, LOGS_KEPT)
    .default(LOGS_SHOWN)
    .describe('How many of those an alert has wherever it is read or sent'),
});

const orchestrator = z.strictObject({ look_back: durationBetween('1h', '30d').default('24h') });

const groups = {
  weights,
  thresholds,
  hours,
  merging,
  escalation,
  chains,
  response_targets,
  summary_triggers,
  log_entries,
  orchestrator,
};

export const tenantSettings = z.object({
  tenant_id: z.string(),
  time_zone: z.string(),
  language,
  cleanup: cleanup.nullable().describe("Null leaves it to the server's TOCSIN_ALERT_RETENTION"),
  model_summaries: z.boolean().describe("Whether alerts may be sent to the server's language model"),
  severity_words: severityWords.describe("The severity that each of the senders' own words means"),
  ...groups,
});
export type TenantSettings = z.output<typeof tenantSettings>;

export const DEFAULT_SETTINGS: Omit<TenantSettings, 'tenant_id'> = {
  time_zone: 'UTC',
  language: 'en',
  cleanup: null,
  model_summaries: true,
  severity_words: {},
  weights: weights.parse({}),
  thresholds: thresholds.parse({}),
  hours: hours.parse({}),
  merging: merging.parse({}),
  escalation: escalation.parse({}),
  chains: chains.parse({}),
  response_targets: response_targets.parse({}),
  summary_triggers: summary_triggers.parse({}),
  log_entries: log_entries.parse({}),
  orchestrator: orchestrator.parse({}),
};

/** A setting that is left out stays as it is, so a program need not know the ones added after it was written. */
export const tenantSettingsInput = z
  .strictObject({ ...tenantSettings.shape, tenant_id: tenantId, time_zone: timeZone })
  .partial();

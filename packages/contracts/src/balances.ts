import { z } from 'zod';
import { level } from './findings';
import { paging } from './paging';
import {
  decimal,
  echoed,
  environmentId,
  Exact,
  flag,
  name,
  onceValid,
  stored,
  subjectId,
  tenantId,
  time,
} from './values';

export const DEFAULT_ENVIRONMENT = 'default';

const bounds = z
  .strictObject({ upperbound: decimal, lowerbound: decimal })
  .refine(({ upperbound, lowerbound }) => new Exact(lowerbound).lte(upperbound), {
    path: ['lowerbound'],
    error: 'must not be above upperbound',
    ...onceValid,
  });
export type Bounds = z.output<typeof bounds>;

const placed = { tenant_id: tenantId.optional(), environment_id: environmentId.optional() };
export const environmentQuery = z.object({ environment_id: environmentId.optional() });

export const featureInput = z.strictObject({
  ...echoed,
  ...placed,
  id: subjectId.optional(),
  name,
  alert_settings: bounds.nullable().default(null),
});

export const alertSettingsInput = z.strictObject({ ...placed, alert_settings: bounds.nullable() });

const identity = { ...stored, id: z.string(), environment_id: z.string() };

export const feature = z.object({
  ...identity,
  name: z.string(),
  alert_settings: z.object({ upperbound: z.string(), lowerbound: z.string() }).nullable(),
});
export type Feature = z.output<typeof feature>;

export const featureQuery = paging.extend({
  ...environmentQuery.shape,
  has_alert_settings: flag.optional(),
});

export const balanceType = z.enum(['ongoing_balance', 'credit_balance']);
export type BalanceType = z.output<typeof balanceType>;

const walletSettings = z.object({
  wallet_status: z.enum(['active', 'frozen', 'closed']).default('active'),
  alert_enabled: z.boolean().default(true),
  thresholds: z
    .strictObject({ ongoing_balance: decimal.nullish(), credit_balance: decimal.nullish() })
    .default({}),
});
export type WalletSettings = z.output<typeof walletSettings>;
export const DEFAULT_WALLET_SETTINGS = walletSettings.parse({});

const balance = z.object({
  credit_balance: z.string().nullable(),
  ongoing_balance: z.string().nullable(),
  as_of: time.nullable(),
});
export type Balance = z.output<typeof balance>;

const readOnly = z.unknown().optional();

export const walletInput = z.strictObject({
  ...echoed,
  ...placed,
  ...walletSettings.shape,
  ...{ credit_balance: readOnly, ongoing_balance: readOnly, as_of: readOnly, states: readOnly },
});

const balanceAlertType = z.enum(['feature_balance', 'low_ongoing_balance', 'low_credit_balance']);
export type BalanceAlertType = z.output<typeof balanceAlertType>;

export const wallet = z.object({
  ...identity,
  ...walletSettings.shape,
  ...balance.shape,
  states: z.array(
    z.object({
      alert_type: balanceAlertType,
      feature_id: z.string().nullable(),
      alert_status: level,
      sequence: z.int(),
    }),
  ),
});
export type Wallet = z.output<typeof wallet>;

export const walletQuery = paging.extend({
  ...environmentQuery.shape,
  search: subjectId.optional().describe('The id contains this, in any letter case'),
  feature_id: subjectId.optional().describe('It has a state against this feature'),
  alert_status: level
    .optional()
    .describe('It is in this state: against feature_id, or else against anything'),
});

export const featureStates = z.object({
  environment_id: z.string(),
  feature_id: z.string(),
  alert_status: level,
  wallets: z.int(),
});
export type FeatureStates = z.output<typeof featureStates>;

const changeType = z.enum([
  'feature.balance.threshold.alert',
  'wallet.ongoing_balance.dropped',
  'wallet.ongoing_balance.recovered',
  'wallet.credit_balance.dropped',
  'wallet.credit_balance.recovered',
]);

/** A change of state. As it stands, it is the body of a webhook. */
export const balanceChange = z.object({
  type: changeType,
  event_type: changeType,
  timestamp: time,
  /** Counts the changes of one wallet against one feature or threshold, from 1. */
  sequence: z.int(),
  alert_type: balanceAlertType,
  alert_status: level,
  tenant_id: z.string(),
  environment_id: z.string(),
  balance_type: balanceType,
  feature: feature.pick({ id: true, name: true, alert_settings: true }).optional(),
  threshold: z.string().optional(),
  wallet: z.object({
    id: z.string(),
    credit_balance: z.string().nullable(),
    ongoing_balance: z.string().nullable(),
  }),
});
export type BalanceChange = z.output<typeof balanceChange>;

export const BALANCE_SEVERITIES = { ok: 'info', warning: 'warning', in_alarm: 'critical' } as const;

/** Asks for the wallets after this key to be evaluated: those of one environment, or all. */
export const walletCursor = z.object({
  tenant_id: z.string().optional(),
  environment_id: z.string().optional(),
  after: z.string().optional(),
});
export type WalletCursor = z.output<typeof walletCursor>;

const entityType = z.enum(['feature', 'wallet']);

export const alertLog = z.object({
  id: z.string(),
  tenant_id: z.string(),
  environment_id: z.string(),
  entity_type: entityType,
  entity_id: z.string(),
  alert_type: balanceAlertType,
  alert_status: level,
  sequence: z.int(),
  alert_info: z.object({
    feature_id: z.string().optional(),
    feature_name: z.string().optional(),
    alert_settings: feature.shape.alert_settings.optional(),
    threshold: z.string().optional(),
    wallet_id: z.string(),
    wallet_balance: z.string(),
    balance_type: balanceType,
    timestamp: time,
  }),
  metadata: z.object({ wallet_id: z.string() }),
  created_at: time,
});
export type AlertLog = z.output<typeof alertLog>;

export const alertLogQuery = paging.extend({
  ...environmentQuery.shape,
  entity_type: entityType.optional(),
  entity_id: subjectId.optional(),
  feature_id: subjectId.optional(),
  wallet_id: subjectId.optional(),
  alert_type: balanceAlertType.optional(),
  alert_status: level.optional(),
  from: time.optional(),
  to: time.optional(),
});

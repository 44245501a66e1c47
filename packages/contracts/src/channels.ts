import { z } from 'zod';
import { digestSchedule } from './digests';
import { LIMITS } from './limits';
import { durationBetween, echoed, label, name, prose, stored, tenantId, time } from './values';

function urlOf(protocol: RegExp, error: string): z.ZodURL {
  return z
    .url({ protocol, abort: true, error: (issue) => (issue.input === undefined ? undefined : error) })
    .max(2000);
}

const url = urlOf(/^https?$/, 'must be an http or https URL');
const token = z.string().regex(/^[\x21-\x7e]{1,2000}$/, 'must be ASCII without spaces');
const PHONE = '+34600111222';
const phone = z.string().regex(/^\+[1-9]\d{6,14}$/, `must be a phone number such as ${PHONE}`);
/** A phone number, a short code, a name with at least one letter, or a Messaging Service's id. */
const smsSender = z
  .string()
  .regex(
    /^(\+[1-9]\d{6,14}|\d{3,8}|(?=.*[A-Za-z])[\w &+.-]{1,11}|MG[0-9a-fA-F]{32})$/,
    `must be a phone number such as ${PHONE}, a short code, a name of up to 11 characters, or the id of a Messaging Service`,
  );
const mailbox = z.email('must be an e-mail address').max(254);

const webhookSecret = z
  .string()
  .regex(
    /^(whsec_)?([A-Za-z0-9+/]{4}){5,32}([A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$/,
    'must be "whsec_" and 24 to 64 random bytes in base64; leave it out to have one made',
  );

function bytesOf(count: number): z.ZodString {
  const pattern = new RegExp(`^[\\w+/-]{${Math.ceil((count * 4) / 3)}}=*$`);
  return z.string().regex(pattern, `must be ${count} bytes in base64url`);
}

/** What everyone knows about one type of channel. */
export interface ChannelContract {
  /** Stored encrypted and never shown. */
  credentials: Record<string, z.ZodType> & { url: z.ZodType };
  options: Record<string, z.ZodType>;
  /** By field, for a form to show while it is empty. */
  examples?: Record<string, string>;
  refuses?: ('template' | 'digest')[];
  /** Tocsin makes its `secret` unless one is given, and can rotate it. */
  makesSecret?: boolean;
}

export const CHANNEL_FIELDS = {
  webhook: {
    credentials: { url, secret: webhookSecret.nullish() },
    options: {},
    examples: { url: 'https://example.com/hooks/tocsin' },
    refuses: ['template'],
    makesSecret: true,
  },
  lark: {
    credentials: { url, secret: label(500).nullish() },
    options: { keyword: label(50).nullish() },
    examples: { url: 'https://open.feishu.cn/open-apis/bot/v2/hook/…' },
  },
  slack: { credentials: { url }, options: {}, examples: { url: 'https://hooks.slack.com/services/…' } },
  email: {
    credentials: { url: urlOf(/^smtps?$/, 'must be a URL such as smtp://user:password@host:587') },
    options: { from: mailbox, to: z.array(mailbox).min(1, 'must name at least one address').max(50) },
    examples: {
      url: 'smtp://user:password@host:587',
      from: 'tocsin@example.com',
      to: 'ops@example.com, lead@example.com',
    },
  },
  pagerduty: {
    credentials: {
      url: url.default('https://events.pagerduty.com/v2/enqueue'),
      routing_key: z.string().regex(/^[A-Za-z0-9]{32}$/, 'must be the 32 characters of an integration key'),
    },
    options: {},
    refuses: ['digest'],
  },
  whatsapp: {
    credentials: { url: url.default('https://graph.facebook.com/v23.0'), access_token: token },
    options: {
      phone_number_id: z.string().regex(/^\d{1,30}$/, 'must be the digits that Meta shows as the id'),
      to: phone,
      template_name: z.string().regex(/^[a-z0-9_]{1,512}$/, 'must be lower-case letters, digits and _'),
      template_language: z
        .string()
        .regex(/^[a-z]{2,3}(_[A-Z]{2,3})?$/, 'must be a code such as en_US')
        .default('en_US'),
    },
    examples: { to: PHONE },
  },
  sms: {
    credentials: { url: url.default('https://api.twilio.com/2010-04-01'), auth_token: token },
    options: {
      account_sid: z.string().regex(/^AC[0-9a-fA-F]{32}$/, 'must be "AC" and 32 hexadecimal digits'),
      from: smsSender,
      to: phone,
    },
    examples: { account_sid: 'AC…', from: PHONE, to: PHONE },
  },
  push: { credentials: { url, p256dh: bytesOf(65), auth: bytesOf(16) }, options: {} },
} satisfies Record<string, ChannelContract>;

export type ChannelType = keyof typeof CHANNEL_FIELDS;

type Fields<Type extends ChannelType> = (typeof CHANNEL_FIELDS)[Type];
type Parsed<Shape> = Shape extends z.ZodRawShape ? { [Field in keyof Shape]: z.output<Shape[Field]> } : never;
export type ChannelConfig<Type extends ChannelType> = Parsed<Fields<Type>['credentials']> &
  Parsed<Fields<Type>['options']>;

export const CHANNEL_TYPES = Object.keys(CHANNEL_FIELDS) as ChannelType[];

export function channelContractOf(type: ChannelType): ChannelContract {
  return CHANNEL_FIELDS[type];
}

export function isChannelType(type: unknown): type is ChannelType {
  return Object.hasOwn(CHANNEL_FIELDS, String(type));
}

export function channelTakes(type: ChannelType, field: 'template' | 'digest'): boolean {
  return !channelContractOf(type).refuses?.includes(field);
}

const source = prose(LIMITS.templateLength).min(1, 'must not be empty');

/** Liquid, in place of Tocsin's own wording of an alert. */
const template = z.strictObject({ title: source.optional(), body: source.optional() });
export type Template = z.output<typeof template>;

const common = z.object({
  name,
  template: template.nullable().default(null),
  fallback: name
    .nullable()
    .default(null)
    .describe('The channel that gets what this one has not taken in time'),
  fallback_after: durationBetween('1s', '1d').default('1m'),
  digest: digestSchedule.nullable().default(null),
  alerts_shown: z
    .int()
    .min(1, 'must be from 1 to 20')
    .max(20, 'must be from 1 to 20')
    .default(5)
    .describe('How many alerts of a group a message lists; the rest are counted'),
  max_retries: z
    .int()
    .min(0, 'must be from 0 to 1,000')
    .max(1000, 'must be from 0 to 1,000')
    .nullable()
    .default(null)
    .describe('After so many, a delivery has failed. Null leaves it at three days'),
});

const readOnly = { ...echoed, target: z.unknown().optional(), health: z.unknown().optional() };

/** A credential that is left out stays as it is, so its default must not step in here. */
function keepable(credentials: z.ZodRawShape): z.ZodRawShape {
  const entries = Object.entries(credentials);
  return Object.fromEntries(
    entries.map(([field, schema]) => [
      field,
      z.optional(schema instanceof z.ZodDefault ? schema.unwrap() : schema),
    ]),
  );
}

function inputOf(type: ChannelType): z.ZodObject {
  const { credentials, options } = CHANNEL_FIELDS[type];
  return z.strictObject({
    ...{ ...readOnly, tenant_id: tenantId.optional(), ...common.shape },
    ...{ type: z.literal(type), ...keepable(credentials), ...options },
  });
}

export type ChannelInput = z.output<typeof common> & { type: ChannelType } & Record<string, unknown>;

export const channelInput = z.discriminatedUnion('type', CHANNEL_TYPES.map(inputOf) as [z.ZodObject], {
  error: (issue) =>
    issue.code === 'invalid_union' ? `must be one of ${CHANNEL_TYPES.join(', ')}` : undefined,
}) as z.ZodType as z.ZodType<ChannelInput>;

const channelHealth = z.object({
  status: z.enum(['unused', 'healthy', 'unhealthy', 'disabled']),
  last_sent_at: time.nullable(),
  failing_since: time.nullable(),
  last_error: z.string().nullable(),
  paused_until: time.nullable().describe('The receiver has asked for nothing more until then'),
});
export type ChannelHealth = z.output<typeof channelHealth>;

/** With the options of its type. Of the credentials, only the URL's host is ever shown. */
export const channel = z.looseObject({
  ...stored,
  ...common.shape,
  type: z.string(),
  target: z.string(),
  health: channelHealth,
  secret: z.string().optional().describe('Shown once, when Tocsin has made the secret'),
});
export type Channel = z.output<typeof channel>;

export const secretRotation = z.strictObject({
  tenant_id: tenantId.optional(),
  secret: webhookSecret.optional(),
  overlap: durationBetween('1s', '30d').default('24h').describe('How long the old secret signs as well'),
});

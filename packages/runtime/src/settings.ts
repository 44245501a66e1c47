import { check, duration, durationMs, flag, type ServiceName } from '@tocsin/contracts';
import { z } from 'zod';
import { SetupError } from './errors';

export type Environment = Readonly<Record<string, string | undefined>>;

const LINK_URL = /^(?:tcp|udp|sctp):\/\/\[?(.+?)\]?:\d+$/;

/**
 * Kubernetes and Docker links describe each neighbour in variables. For one named "tocsin", TOCSIN_PORT is a URL and
 * TOCSIN_SERVICE_HOST is its address; for "tocsin-model", Docker's TOCSIN_MODEL_NAME is the link's path.
 */
function isSetByLink(name: string, value: string, env: Environment): boolean {
  const [, neighbour, kind] = /^(.+?)_(PORT|SERVICE_HOST|NAME)$/.exec(name) ?? [];
  if (!neighbour) return false;
  if (kind === 'PORT') return LINK_URL.test(value);
  const hosts = Object.entries(env).flatMap(([other, url = '']) =>
    other.startsWith(`${neighbour}_PORT`) ? (LINK_URL.exec(url)?.[1] ?? []) : [],
  );
  if (kind === 'SERVICE_HOST') return hosts.includes(value);
  return hosts.length > 0 && value.toUpperCase().replaceAll('-', '_').endsWith(`/${neighbour}`);
}

/** The variables that the user has set. An empty one counts as unset. */
export function givenSettings(env: Environment): Environment {
  return Object.fromEntries(
    Object.entries(env).filter(([name, value]) => value && !isSetByLink(name, value, env)),
  );
}

export function readSettings<Schema extends z.ZodType>(schema: Schema, env: Environment): z.output<Schema> {
  const settings = check(schema, givenSettings(env));
  if (!settings.ok) throw new SetupError(`bad setting ${settings.reason}`);
  return settings.value;
}

function url(protocol: RegExp, example: string): z.ZodURL {
  return z.url({ protocol, error: `must be a URL such as ${example}` });
}

/** The nodes of a cluster are parted by commas. A password may have commas too. */
export function brokerUrlsIn(setting: string): string[] {
  return setting.trim().split(/\s*,\s*(?=\w+:\/\/)/);
}

const brokerUrls = z
  .string()
  .refine(
    (setting) => brokerUrlsIn(setting).every((one) => z.url({ protocol: /^amqps?$/ }).safeParse(one).success),
    'must be a URL such as amqp://user:password@host:5672, or several parted by commas',
  );

export const secretSetting = z
  .string()
  .regex(/^[\x21-\x7e]{16,}$/, 'must be 16 or more characters, without spaces');

export function durationSetting(fallback: string): z.ZodType<number> {
  return duration.default(fallback).transform(durationMs);
}

export function countSetting(fallback: number): z.ZodType<number> {
  const error = 'must be a whole number, 1 or more';
  return z.coerce.number(error).int(error).min(1, error).default(fallback);
}

export const hostSettings = z.object({
  DATABASE_URL: url(/^postgres(ql)?$/, 'postgres://user:password@host:5432/tocsin').optional(),
  RABBITMQ_URL: brokerUrls.optional(),
  REDIS_URL: url(/^rediss?$/, 'redis://host:6379').optional(),
  TOCSIN_HOST: z.string().default('127.0.0.1'),
  TOCSIN_PORT: z.coerce.number('must be a port number from 1 to 65535').int().min(1).max(65535).default(8010),
  TOCSIN_PUBLIC_URL: url(/^https?$/, 'https://alerts.example.com').optional(),
  TOCSIN_SERVICE_HOST: z.string().default('127.0.0.1'),
  TOCSIN_SERVICE_TOKEN: secretSetting,
  TOCSIN_INGESTION_URL: url(/^http$/, 'http://ingestion:8011').default('http://127.0.0.1:8011'),
  TOCSIN_AGGREGATION_URL: url(/^http$/, 'http://aggregation:8012').default('http://127.0.0.1:8012'),
  TOCSIN_RULE_EVALUATION_URL: url(/^http$/, 'http://rule-evaluation:8013').default('http://127.0.0.1:8013'),
  TOCSIN_ENRICHMENT_URL: url(/^http$/, 'http://enrichment:8014').default('http://127.0.0.1:8014'),
  TOCSIN_NOTIFICATION_URL: url(/^http$/, 'http://notification:8015').default('http://127.0.0.1:8015'),
  TOCSIN_HEARTBEAT_URL: url(/^https?$/, 'https://watchdog.example.com/ping').optional(),
  TOCSIN_HEARTBEAT_INTERVAL: durationSetting('1m'),
  TOCSIN_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  TOCSIN_TENANT_LABELS: flag.default(false),
  TOCSIN_BACKLOG_MB: countSetting(256),
  TOCSIN_SIGNAL_RETENTION: durationSetting('14d'),
  TOCSIN_AGGREGATE_RETENTION: durationSetting('90d'),
  TOCSIN_METRIC_RETENTION: durationSetting('800d'),
  TOCSIN_ALERT_RETENTION: durationSetting('365d'),
});
export type HostSettings = z.output<typeof hostSettings>;

export const URL_SETTINGS = {
  ingestion: 'TOCSIN_INGESTION_URL',
  aggregation: 'TOCSIN_AGGREGATION_URL',
  'rule-evaluation': 'TOCSIN_RULE_EVALUATION_URL',
  enrichment: 'TOCSIN_ENRICHMENT_URL',
  notification: 'TOCSIN_NOTIFICATION_URL',
} as const;

/** Where a program on this machine, or another service, reaches `service`. */
export function urlOf(service: ServiceName, settings: HostSettings): string {
  if (service !== 'gateway') return new URL(settings[URL_SETTINGS[service]]).origin;
  const host = ['0.0.0.0', '::'].includes(settings.TOCSIN_HOST) ? '127.0.0.1' : settings.TOCSIN_HOST;
  return `http://${host.includes(':') ? `[${host}]` : host}:${settings.TOCSIN_PORT}`;
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d+){3}|::1)$/.test(host);
}

export function publicUrlOf(settings: HostSettings): string {
  return settings.TOCSIN_PUBLIC_URL?.replace(/\/+$/, '') ?? urlOf('gateway', settings);
}

export function listenAddressOf(
  service: ServiceName,
  settings: HostSettings,
): { host: string; port: number } {
  return service === 'gateway'
    ? { host: settings.TOCSIN_HOST, port: settings.TOCSIN_PORT }
    : { host: settings.TOCSIN_SERVICE_HOST, port: Number(new URL(urlOf(service, settings)).port || 80) };
}

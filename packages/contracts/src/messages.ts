import { z } from 'zod';
import { ruleFilters } from './aggregates';
import { alert, alertKey, alertRouting, incidentResponse } from './alerts';
import { auditEntry } from './audit';
import { balanceChange, walletCursor } from './balances';
import { metricRun } from './evaluations';
import { dismissal, finding, ruleEnding } from './findings';
import { acceptedLog } from './logs';
import { acceptedMetric, finishedUpload } from './metric-facts';
import { deliveryOutcome } from './deliveries';
import { acceptedAlert, acceptedBalance, acceptedEvent } from './signals';

export const SERVICES = [
  'ingestion',
  'aggregation',
  'rule-evaluation',
  'enrichment',
  'notification',
  'gateway',
] as const;
export type ServiceName = (typeof SERVICES)[number];

/** Carries messages between the services. Upstream publishers use `signals` and `alerts`. */
export const INTERNAL_EXCHANGE = 'tocsin.internal';

/** Publishers declare the public queues too, and RabbitMQ refuses a declaration that differs from the first. */
export const QUEUE_ARGUMENTS = {
  'x-queue-type': 'quorum',
  // RabbitMQ 4 drops a message after 20 redeliveries, which restarts alone can cause. Bad items are set
  // aside by the consumer instead. The documented -1 is unknown to RabbitMQ 3.10, hence a large number.
  'x-delivery-limit': 1_000_000_000,
};

export interface Queue {
  name: string;
  /** The public exchange that feeds the queue. It takes every routing key, so a mistyped one is not lost. */
  exchange?: 'signals' | 'alerts';
  prefetch: number;
  /** The most that a consumer holds in memory, unless one message is larger. */
  prefetchBytes?: number;
  /** For work that no alert waits for: how long RabbitMQ's messages may gather, so that it is done less often. */
  gatherMs?: number;
  /** A message from RabbitMQ waits until the last batch began this long ago, since a steady stream of small ones is costly. */
  everyMs?: number;
  /** Under a backlog, tenants take turns of this size: about a quarter of a second's work. */
  turnBytes?: number;
  /** Where larger transactions gain nothing: so few items are garbage before the heap has to move them. */
  itemsPerCommit?: number;
}

const KB = 1024;
const MB = 1024 * KB;

export const queues = {
  signals: {
    name: 'tocsin.ingestion.signals',
    exchange: 'signals',
    prefetch: 2048,
    prefetchBytes: 16 * MB,
    turnBytes: 1024 * KB,
    itemsPerCommit: 2500,
    everyMs: 30,
  },
  alerts: { name: 'tocsin.ingestion.alerts', exchange: 'alerts', prefetch: 256, prefetchBytes: 16 * MB },
  history: { name: 'tocsin.aggregation.events', prefetch: 256, gatherMs: 500 },
  metrics: { name: 'tocsin.aggregation.metrics', prefetch: 16, turnBytes: 2048 * KB },
  logs: { name: 'tocsin.rule-evaluation.logs', prefetch: 64, turnBytes: 2048 * KB },
  uploads: { name: 'tocsin.rule-evaluation.uploads', prefetch: 8, turnBytes: 4 * KB },
  events: { name: 'tocsin.rule-evaluation.events', prefetch: 64, turnBytes: 1024 * KB },
  balances: { name: 'tocsin.rule-evaluation.balances', prefetch: 64, turnBytes: 128 * KB },
  wallets: { name: 'tocsin.rule-evaluation.wallets', prefetch: 8 },
  reminders: { name: 'tocsin.rule-evaluation.reminders', prefetch: 8 },
  findings: { name: 'tocsin.enrichment.findings', prefetch: 64, turnBytes: 64 * KB },
  chains: { name: 'tocsin.enrichment.chains', prefetch: 256, gatherMs: 500 },
  outcomes: { name: 'tocsin.enrichment.outcomes', prefetch: 256, gatherMs: 500 },
  alertChanges: { name: 'tocsin.notification.alerts', prefetch: 64, turnBytes: 2048 * KB },
  balanceChanges: { name: 'tocsin.notification.balances', prefetch: 64, turnBytes: 256 * KB },
  audit: { name: 'tocsin.gateway.audit', prefetch: 64 },
} as const satisfies Record<string, Queue>;

/** One type of message. Its name is its routing key. */
export interface Topic<Item> {
  name: string;
  /** Raised only for a change that an older reader would misread; added fields need none. */
  version: number;
  queue: Queue;
  /** Another queue that gets each message too. */
  copyTo?: Queue;
  item: z.ZodType<Item>;
  /** Handling it twice is harmless, so consumers keep no record of it. */
  idempotent?: boolean;
  /** Its items add up to the same in any order, so those of many small tenants may travel together. */
  commutes?: boolean;
  /** For a large item: whether it has every field, so that it need only be checked, and not copied as well. */
  isWhole?(item: object): boolean;
}

function topic<Item>(name: string, queue: Queue, item: z.ZodType<Item>): Topic<Item> {
  return { name, version: 1, queue, item };
}

function commuting<Item>(name: string, queue: Queue, item: z.ZodType<Item>): Topic<Item> {
  return { ...topic(name, queue, item), commutes: true };
}

function idempotent<Item>(name: string, queue: Queue, item: z.ZodType<Item>): Topic<Item> {
  return { ...topic(name, queue, item), idempotent: true };
}

/**
 * Travels behind the signals: on arrival, all that was published before `at` has been dealt with,
 * except for the tenants that are `behind`, whose messages it has overtaken while they waited their turn.
 * Ingestion adds since when it has been able to take signals without a break.
 */
export const watermark = z.object({
  at: z.number(),
  behind: z.array(z.string()).optional(),
  listening_since: z.number().optional(),
});

/** Ingestion issues one this often. A service with timed work that is due issues one itself. */
export const WATERMARK_INTERVAL_MS = 30_000;
export type Watermark = z.output<typeof watermark>;

function watermarkTopic(name: string, queue: Queue): Topic<Watermark> {
  return idempotent(name, queue, watermark);
}

/** Goes through every queue only to show that it can. `at` is when it set out. */
const pulse = z.object({ at: z.number() });
export type Pulse = z.output<typeof pulse>;

function pulseTopic(name: string, queue: Queue): Topic<Pulse> {
  return idempotent(name, queue, pulse);
}

export const topics = {
  pulseReturned: pulseTopic('pulse.returned', queues.audit),
  heartbeatDue: pulseTopic('pulse.heartbeat', queues.alertChanges),
  watermarkIssued: watermarkTopic('watermark.issued', queues.signals),
  eventWatermarkIngested: watermarkTopic('watermark.events.ingested', queues.events),
  historyWatermarkIssued: watermarkTopic('watermark.history.issued', queues.history),
  logWatermarkIngested: watermarkTopic('watermark.logs.ingested', queues.logs),
  metricWatermarkIngested: watermarkTopic('watermark.metrics.ingested', queues.metrics),
  metricWatermarkAggregated: watermarkTopic('watermark.metrics.aggregated', queues.uploads),
  alertWatermarkIngested: watermarkTopic('watermark.alerts.ingested', queues.findings),
  logsAccepted: commuting('logs.accepted', queues.logs, acceptedLog),
  metricsAccepted: topic('metrics.accepted', queues.metrics, acceptedMetric),
  uploadsFinished: topic('uploads.finished', queues.uploads, finishedUpload),
  metricRunsDue: topic('metric-runs.due', queues.uploads, metricRun),
  eventsAccepted: { ...commuting('events.accepted.2', queues.events, acceptedEvent), copyTo: queues.history },
  /** Those that release 0.1.0 had yet to count. Rules take them from the journal. */
  olderEventsAccepted: commuting('events.accepted', queues.history, acceptedEvent),
  filtersSaved: idempotent('filters.saved', queues.history, ruleFilters),
  rulesRemoved: topic('rules.removed', queues.history, z.object({ rule_id: z.guid() })),
  rulesEnded: idempotent('rules.ended', queues.findings, ruleEnding),
  runsReported: topic('runs.reported', queues.reminders, z.object({ id: z.guid(), alert_count: z.int() })),
  channelsRenamed: idempotent('channels.renamed', queues.reminders, z.object({ tenant_id: z.string() })),
  balancesAccepted: topic('balances.accepted', queues.balances, acceptedBalance),
  walletsDue: topic('wallets.due', queues.wallets, walletCursor),
  balancesChanged: topic('balances.changed', queues.balanceChanges, balanceChange),
  settingsChanged: topic('settings.changed', queues.audit, auditEntry),
  findingsMade: topic('findings.made', queues.findings, finding),
  findingsDismissed: topic('findings.dismissed', queues.reminders, dismissal),
  alertsAccepted: topic('alerts.accepted', queues.findings, acceptedAlert),
  alertsChanged: {
    ...topic('alerts.changed', queues.alertChanges, alert),
    isWhole: (item: object) => 'labels' in item,
  },
  alertsOpened: topic('alerts.opened', queues.chains, alertKey),
  hoursChanged: idempotent('hours.changed', queues.chains, z.object({ tenant_id: z.string() })),
  alertsDeleted: topic('alerts.deleted', queues.alertChanges, alertKey),
  deliveriesTried: topic('deliveries.tried', queues.outcomes, deliveryOutcome),
  alertsRouted: topic('alerts.routed', queues.outcomes, alertRouting),
  incidentsAnswered: topic('incidents.answered', queues.findings, incidentResponse),
};

/** What release 0.1.0 may have left in a queue or an outbox, and that means nothing now. */
export const RETIRED_TOPICS: readonly string[] = [
  'watermark.ingested',
  'watermark.aggregated',
  'series.changed',
  'rules.edited',
  'rules.asked-for',
];

/** A pulse takes these in turn. The last leads back to the gateway, which sent it. */
export const pulseRoute: readonly Topic<Pulse>[] = [
  ...Object.entries<Queue>(queues)
    .filter(([, queue]) => queue !== topics.pulseReturned.queue)
    .map(([name, queue]) => pulseTopic(`pulse.${name}`, queue)),
  topics.pulseReturned,
];

export const allTopics: readonly Topic<unknown>[] = [...new Set([...Object.values(topics), ...pulseRoute])];

export const envelope = z.object({
  id: z.guid(),
  type: z.string(),
  version: z.int(),
  correlation_id: z.string(),
  /** When the oldest signal in the batch that caused it was accepted. */
  accepted_at: z.number().optional(),
  /** Given when the items are one tenant's. */
  tenant_id: z.string().optional(),
  items: z.array(z.unknown()),
});
export type Envelope = z.output<typeof envelope>;

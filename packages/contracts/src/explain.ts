import { z } from 'zod';
import { alert } from './alerts';
import { balanceChange } from './balances';
import { endpointsOf } from './endpoint';
import { finding } from './findings';
import { acceptedLog } from './logs';
import { SERVICES } from './messages';
import { acceptedMetric } from './metric-facts';
import { rule } from './rules';
import { acceptedAlert, acceptedBalance, acceptedEvent } from './signals';
import { label, name, time } from './values';

const outcome = z.enum([
  ...(['accepted', 'repeat', 'refused', 'set_aside'] as const),
  ...(['no_rule', 'saved', 'disabled', 'made_later', 'filtered', 'out_of_scope', 'too_late'] as const),
  ...(['no_data', 'not_crossed', 'crossed', 'matched', 'unchanged', 'ran', 'skipped', 'waiting'] as const),
  ...(['no_alert', 'opened', 'merged', 'prioritised', 'escalated', 'acknowledged', 'resolved'] as const),
  ...(['reopened', 'deleted', 'routed', 'no_route', 'silenced', 'inhibited', 'held', 'flapping'] as const),
  ...(['dropped', 'sent', 'retry', 'failed', 'expired', 'behind', 'unavailable', 'omitted'] as const),
]);

const explainStep = z.object({
  at: time,
  service: z.enum(SERVICES),
  outcome,
  reason: z.string(),
  inferred: z.boolean().optional().describe('Worked out now from what is stored, not recorded at the time'),
  rule_id: z.string().optional(),
  alert_id: z.string().optional(),
  delivery_id: z.string().optional(),
  channel: z.string().optional(),
});
export type Step = z.output<typeof explainStep>;

/** From the best news to the worst: where a signal takes several ways, the first of these is its status. */
export const explainStatus = z.enum(['told', 'unknown', 'waiting', 'told_earlier', 'not_told']);

export const explanation = z.object({
  status: explainStatus,
  verdict: z.string().describe('Who was told, or why nobody was'),
  steps: z.array(explainStep),
});
export type Explanation = z.output<typeof explanation>;

/** Good news, something unsettled and bad news. The other outcomes are none of these. */
export const EXPLAIN_TONES: Partial<
  Record<Step['outcome'] | Explanation['status'], 'green' | 'amber' | 'red'>
> = {
  ...{ sent: 'green', told: 'green', told_earlier: 'green' },
  ...{ waiting: 'amber', held: 'amber', retry: 'amber', behind: 'amber', unknown: 'amber' },
  ...{ silenced: 'amber', inhibited: 'amber', flapping: 'amber' },
  ...{ failed: 'red', refused: 'red', set_aside: 'red' },
  ...{ no_route: 'red', unavailable: 'red', not_told: 'red' },
};

export const explainQuery = z.object({
  signal_id: label(1000).optional().describe("A signal's id, an AMQP message_id or an Idempotency-Key"),
  alert_id: name.optional(),
  rule_id: name.optional(),
  rule_name: name.optional(),
});

const ending = z.object({ status: explainStatus, why: z.string() });
export type Ending = z.output<typeof ending>;

/** One service's part of an explanation. Its ending stands unless a later service has more to say. */
const story = z.object({ steps: z.array(explainStep), ending });
export type Story = z.output<typeof story>;

const sighted = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('event'), signal: acceptedEvent }),
  z.object({ kind: z.literal('log'), signal: acceptedLog }),
  z.object({
    kind: z.literal('metric'),
    signal: acceptedMetric,
    /** Those of its upload. */
    days: z.object({ from: z.string(), to: z.string() }),
  }),
  z.object({ kind: z.literal('balance'), signal: acceptedBalance }),
  z.object({ kind: z.literal('alert'), signal: acceptedAlert }),
]);
export type SightedSignal = z.output<typeof sighted>;

/** A signal as the journal has it, with the message that carried it on. */
const journalled = z.object({
  sighted,
  /** That of its message. */
  topic: z.string(),
  message_id: z.guid(),
  received_at: z.number(),
  steps: z.array(explainStep),
});
export type JournalledSignal = z.output<typeof journalled>;

/** Where to look for the alert that a signal had a part in. */
const lead = z.object({
  /** What a rule says about the subject when it holds, which names the alert's thread. */
  finding,
  /** The signal should have opened or repeated an alert, left one open, counted towards one, or ended one. */
  expects: z.enum(['alert', 'open', 'later', 'end']),
  from: z.number(),
  until: z.number(),
  /** What it means if there is none. */
  otherwise: explainStep.optional(),
});
export type AlertLead = z.output<typeof lead>;

/** What one rule, or one feature's bounds, made of a signal. */
const branch = story.extend({ lead: lead.optional(), change: balanceChange.optional() });
export type Branch = z.output<typeof branch>;

/** Which messages about an alert answer the question: its calls for attention, or its resolve. */
const concern = z.object({ about: z.enum(['call', 'end']), since: z.number().optional() });
export type Concern = z.output<typeof concern>;

const alertPart = z.object({
  /** How the signal bears on the alert, or what the rule has raised. */
  steps: z.array(explainStep),
  ending: ending.optional(),
  found: z.object({ alert, history: z.array(explainStep), concern }).optional(),
});
export type AlertPart = z.output<typeof alertPart>;

const signalQuestion = z.object({
  sighted,
  received_at: z.number(),
  /** When the service after ingestion took it in. */
  taken_at: z.number(),
  /** The tenants whose rules may be shown. */
  owners: z.array(z.string()),
  /** The rules that have been changed or deleted since, as they were. */
  former_rules: z.array(rule),
});
export type SignalQuestion = z.output<typeof signalQuestion>;

const ingestion = endpointsOf('ingestion');
const ruleEvaluation = endpointsOf('rule-evaluation');
const enrichment = endpointsOf('enrichment');
const notification = endpointsOf('notification');

const visibleTo = z.object({ tenant_id: z.string().optional() });

/** What the gateway asks to put an explanation together. None of these changes anything. */
export const explainApi = {
  /** Every service behind the gateway answers this; a caller swaps in the `service` that it means. */
  trace: ingestion('POST /internal/explain/trace', 'internal', {
    summary: 'When a message was taken in, and the newest set-aside items that have this value in this field',
    body: z.object({
      tenant_id: z.string(),
      with_unowned: z.boolean().optional(),
      message_id: z.guid().optional(),
      field: z.string(),
      value: z.string().optional(),
      since: z.number().optional(),
    }),
    answer: z.object({
      taken_at: z.number().nullable(),
      /** When the oldest of the tenant's messages that wait their turn was parked. */
      parked_since: z.number().nullish(),
      set_aside: z.array(explainStep),
    }),
  }),
  findSignals: ingestion('POST /internal/explain/signals', 'internal', {
    summary: 'The first few signals that go by an id, and what else is known under it',
    body: z.object({ tenant_id: z.string(), id: z.string() }),
    answer: z.object({ signals: z.array(journalled), steps: z.array(explainStep) }),
  }),
  judgeSignal: ruleEvaluation('POST /internal/explain/signal', 'internal', {
    summary: 'What each rule made of a signal',
    body: signalQuestion,
    answer: z.array(branch),
  }),
  describeRule: ruleEvaluation('POST /internal/explain/rule', 'internal', {
    summary: 'How the rule with this id or name stands; several have no stories',
    body: visibleTo.extend({ id: z.string().optional(), name: z.string().optional() }),
    answer: z.array(z.object({ id: z.string(), tenant_id: z.string(), story: story.optional() })),
  }),
  findAlert: enrichment('POST /internal/explain/alert', 'internal', {
    summary: 'The alert with this id, the latest of this rule, or the one that a signal had a part in',
    body: z.union([
      visibleTo.extend({ alert_id: z.string() }),
      visibleTo.extend({ rule_id: z.string() }),
      z.object({ lead }),
      z.object({ signal: acceptedAlert, taken_at: z.number() }),
    ]),
    answer: alertPart,
  }),
  followDeliveries: notification('POST /internal/explain/deliveries', 'internal', {
    summary: 'Who was told of an alert or of a change of balance, or why nobody was',
    body: z.union([z.object({ alert, concern }), z.object({ change: balanceChange })]),
    answer: story,
  }),
};

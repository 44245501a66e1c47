import { z } from 'zod';
import { minutePage, minutePageRequest, minuteRange } from './aggregates';
import { enabledRule } from './analytics';
import { journalEntry, journalPlan, journalRange, journalTail, journalTailRequest } from './backfill';
import { digest, digestScope } from './digests';
import { endpointsOf } from './endpoint';
import { linkPage, linkVisit } from './links';
import { metricEntity, metricSource, reading, readingRequest, sourceRequest } from './metric-facts';
import { replayResult, setAsideItem } from './set-aside';
import { tenantSettings } from './settings';

const ingestion = endpointsOf('ingestion');
const aggregation = endpointsOf('aggregation');
const ruleEvaluation = endpointsOf('rule-evaluation');
const enrichment = endpointsOf('enrichment');
const notification = endpointsOf('notification');

const visibleTo = z.object({ tenant_id: z.string().optional() });

/** Calls between services. All are POSTs with their arguments in the body. */
export const internalApi = {
  planJournal: ingestion('POST /internal/journal/plan', 'internal', {
    summary: 'How much of a range to read next',
    body: journalRange,
    answer: journalPlan,
  }),
  listJournal: ingestion('POST /internal/journal/list', 'internal', {
    summary: 'The entries that may hold signals of a range',
    body: journalRange,
    answer: z.array(journalEntry),
  }),
  listJournalTail: ingestion('POST /internal/journal/tail', 'internal', {
    summary: "The last entries that may hold a tenant's signals of a range",
    body: journalTailRequest,
    answer: journalTail,
  }),
  readJournal: ingestion('POST /internal/journal/read', 'internal', {
    summary: 'The messages of these entries, as they were sent on',
    body: z.array(z.guid()),
    answer: z.array(z.string()),
  }),
  endOfOlderMinutes: aggregation('POST /internal/minutes/older', 'internal', {
    summary: 'The end of the last minute whose count was begun before a time',
    body: minuteRange.extend({ begun_before: z.number() }),
    answer: z.object({ end: z.number().nullable() }),
  }),
  listMinutes: aggregation('POST /internal/minutes/list', 'internal', {
    summary: 'A page of the totals of each subject and minute',
    body: minutePageRequest,
    answer: minutePage,
  }),
  readMetrics: aggregation('POST /internal/metrics/readings', 'internal', {
    summary: 'The measures of every entity of these scopes',
    body: readingRequest,
    answer: z.array(reading),
  }),
  listMetricSources: aggregation('POST /internal/metrics/sources', 'internal', {
    summary: 'The sources that have such entities, except those of which an upload is half stored',
    body: sourceRequest,
    answer: z.array(metricSource),
  }),
  listMetricTenants: aggregation('POST /internal/metrics/tenants', 'internal', {
    summary: 'The tenants that have daily metrics',
    body: z.object({}),
    answer: z.array(z.string()),
  }),
  readSettings: enrichment('POST /internal/settings', 'internal', {
    summary: 'The settings of these tenants, in the order asked',
    body: z.array(z.string()),
    answer: z.array(tenantSettings),
  }),
  listAlertedTenants: enrichment('POST /internal/tenants', 'internal', {
    summary: 'The first tenants that have alerts and whose id contains the text',
    body: z.object({ search: z.string() }),
    answer: z.array(z.string()),
  }),
  readDigest: enrichment('POST /internal/digest', 'internal', {
    summary: "The totals and the foremost of a tenant's alerts in a period",
    body: digestScope,
    answer: digest,
  }),
  listOpenSeries: enrichment('POST /internal/series/open', 'internal', {
    summary: 'Each subject for which these log and metric rules have unresolved alerts',
    body: z.array(z.guid()),
    answer: z.array(
      z.object({
        rule_id: z.string(),
        subject: z.string(),
        entity: metricEntity.describe('Empty for a log rule'),
        day: z.string().nullable().describe('The latest metric_date among the alerts'),
      }),
    ),
  }),
  findRulesUsingChannel: ruleEvaluation('POST /internal/rules/using-channel', 'internal', {
    summary: 'The names of up to 10 rules that refer to a channel, by its id or by one of its names',
    body: z.object({ tenant_id: z.string(), id: z.string(), names: z.array(z.string()) }),
    answer: z.array(z.string()),
  }),
  listEnabledRules: ruleEvaluation('POST /internal/rules/enabled', 'internal', {
    summary: 'The enabled rules, or those named whether enabled or not, oldest first',
    body: visibleTo.extend({ rule_ids: z.array(z.string()).optional() }),
    answer: z.array(enabledRule),
  }),
  findChannels: notification('POST /internal/channels/find', 'internal', {
    summary: 'The id and the names of each channel of these tenants',
    body: z.array(z.string()),
    answer: z.array(
      z.object({
        tenant_id: z.string(),
        id: z.string(),
        name: z.string(),
        former_names: z.array(z.string()).optional(),
      }),
    ),
  }),
  followLink: notification('POST /internal/links/follow', 'internal', {
    summary: 'The page that a link in a message leads to',
    body: linkVisit,
    answer: linkPage,
  }),
};

/** Every service behind the gateway answers these; a caller swaps in the `service` that it means. */
export const setAsideApi = {
  list: ingestion('POST /internal/set-aside/list', 'internal', {
    summary: 'The newest set-aside items',
    body: visibleTo.extend({ limit: z.int() }),
    answer: z.object({ items: z.array(setAsideItem), total: z.int() }),
  }),
  replay: ingestion('POST /internal/set-aside/replay', 'internal', {
    summary: 'Process an item again; null when there is none',
    body: visibleTo.extend({ id: z.guid() }),
    answer: replayResult.nullable(),
  }),
  discard: ingestion('POST /internal/set-aside/discard', 'internal', {
    summary: 'Discard an item; false when there is none',
    body: visibleTo.extend({ id: z.guid() }),
    answer: z.boolean(),
  }),
};

const backlog = z.object({
  unsent_bytes: z.number(),
  parked: z.array(z.object({ queue: z.string(), tenant_id: z.string(), bytes: z.number() })),
});
export type Backlog = z.output<typeof backlog>;

/** Every service behind the gateway answers this too. */
export const backlogApi = ingestion('POST /internal/backlog', 'internal', {
  summary: 'What waits in the outbox, and the tenants with the most parked',
  body: z.object({}),
  answer: backlog,
});

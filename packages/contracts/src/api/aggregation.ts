import { z } from 'zod';
import { bucket, bucketQuery, subjectFigures, topSubjectsQuery } from '../aggregates';
import { backfillInput, backfillStep } from '../backfill';
import { endpointsOf } from '../endpoint';
import { metricTotals, totalsQuery } from '../metric-facts';

const aggregation = endpointsOf('aggregation');

export const aggregationApi = {
  listBuckets: aggregation('GET /api/v1/aggregates', 'read', {
    summary: 'Event counts and sums by time bucket',
    query: bucketQuery,
    answer: z.object({ buckets: z.array(bucket) }),
  }),
  listTopSubjects: aggregation('GET /api/v1/aggregates/top', 'read', {
    summary: 'The subjects with the most events, failures or value',
    query: topSubjectsQuery,
    answer: z.object({ subjects: z.array(subjectFigures) }),
  }),
  listEventTypes: aggregation('GET /api/v1/event-types', 'read', {
    summary: 'The types of the events that have been counted, each with its scopes',
    answer: z.object({
      event_types: z.array(z.object({ event_type: z.string(), scopes: z.array(z.string()) })),
    }),
  }),
  totalMetrics: aggregation('GET /api/v1/metrics/totals', 'read', {
    summary: 'The daily metrics of a range of days, added up',
    query: totalsQuery,
    answer: metricTotals,
  }),
  backfill: aggregation('POST /api/v1/aggregates/backfill', 'operator', {
    summary: 'Rebuild or verify the next piece of a range from the journal',
    body: backfillInput,
    answer: backfillStep,
    isRepeatable: true,
  }),
};

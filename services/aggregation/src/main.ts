import { DAY, HOUR, internalApi, MINUTE, queues, topics } from '@tocsin/contracts';
import { answer, defineService, on, publishing, relayWatermarks, retentionJob } from '@tocsin/runtime';
import { backfillEndpoint } from './backfill/endpoint';
import { backdateArrivals, markCountsAhead, unmarkCountsAhead } from './clock-changes';
import { countEvents } from './counting/count-events';
import { metricEndpoints } from './metrics/endpoints';
import { storeFacts } from './metrics/store';
import { announceFinishedUploads } from './metrics/uploads';
import { readingEndpoints } from './reading/endpoints';
import { createFolder } from './recent/fold';
import { SegmentCache } from './recent/segments';
import { migrations, type Tables } from './tables';
import { forgetOlderReaches, forgetRules, trackRules } from './watching/tracked-rules';

export const service = defineService<Tables>({
  name: 'aggregation',
  migrations,
  wire(context) {
    const { db, outbox, settings, transact } = context;
    const cache = new SegmentCache();
    const folder = createFolder(cache, context);
    return {
      handlers: [
        ...readingEndpoints(context, cache),
        ...metricEndpoints(db),
        backfillEndpoint(context, cache, folder),
      ],
      consumes: [
        [
          queues.history,
          [
            countEvents(cache, folder),
            on(topics.rulesRemoved, forgetRules),
          ],
        ],
        [
          queues.metrics,
          [
            on(topics.metricsAccepted, async (unit, rows) => {
              await storeFacts(unit, rows);
              await announceFinishedUploads(unit, rows);
            }),
            relayWatermarks(topics.metricWatermarkIngested, [topics.metricWatermarkAggregated], outbox),
          ],
        ],
      ],
      jobs: [
        folder.job,
        retentionJob(db, {
          table: 'event_minutes',
          column: 'created_at',
          keepMs: settings.TOCSIN_AGGREGATE_RETENTION,
        }),
        retentionJob(db, {
          table: 'event_segments',
          column: 'period',
          keepMs: settings.TOCSIN_AGGREGATE_RETENTION + MINUTE,
        }),
        retentionJob(db, { table: 'event_heads', column: 'touched_at', keepMs: DAY }),
        ...(['metric_facts', 'metric_entities', 'metric_uploads'] as const).map((table) =>
          retentionJob(db, { table, column: 'touched_at', keepMs: settings.TOCSIN_METRIC_RETENTION }),
        ),
      ],
      async onClockSetBack(unit, setBackMs) {
        await markCountsAhead(unit, folder, setBackMs);
        await backdateArrivals(unit);
      },
      onTimeSkipped: unmarkCountsAhead,
    };
  },
});

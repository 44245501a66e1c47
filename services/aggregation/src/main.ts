import { bucketSize, queues, topics } from '@tocsin/contracts';
import {
  createConsumer,
  defineService,
  on,
  partitionRetentionJob,
  readSettings,
  relayWatermarks,
  retentionJob,
} from '@tocsin/runtime';
import { z } from 'zod';
import { backfillEndpoint } from './backfill/endpoint';
import { gapCheckJob, noteArrival } from './backfill/gaps';
import { backdateArrivals } from './clock-changes';
import { appendEvents } from './counting/append';
import { removeFilters, saveFilters } from './counting/filters';
import { partitionMinutes, rollUpJob } from './counting/roll-up';
import { metricEndpoints } from './metrics/endpoints';
import { storeFacts } from './metrics/store';
import { announceFinishedUploads } from './metrics/uploads';
import { readingEndpoints } from './reading/endpoints';
import { migrations, type Tables } from './tables';

const ownSettings = z.object({ TOCSIN_AGGREGATE_BUCKET: bucketSize.default('5m') });

export const service = defineService<Tables>({
  name: 'aggregation',
  migrations,
  settings: ownSettings,
  wire(context) {
    const { db, outbox, settings, env } = context;
    const history = [
      on(topics.filtersSaved, saveFilters),
      on(topics.eventsAccepted, appendEvents),
      on(topics.olderEventsAccepted, appendEvents),
      on(topics.rulesRemoved, removeFilters),
      on(topics.historyWatermarkIssued, noteArrival),
    ];
    const journalConsumer = createConsumer<Tables>(queues.history, history, context);
    return {
      handlers: [
        ...readingEndpoints(context, readSettings(ownSettings, env).TOCSIN_AGGREGATE_BUCKET),
        ...metricEndpoints(context),
        backfillEndpoint(context, journalConsumer),
      ],
      consumes: [
        [queues.history, history],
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
        rollUpJob(context),
        gapCheckJob(context, journalConsumer),
        partitionRetentionJob(db, partitionMinutes(context)),
        ...(['metric_facts', 'metric_entities', 'metric_uploads'] as const).map((table) =>
          retentionJob(db, { table, column: 'touched_at', keepMs: settings.TOCSIN_METRIC_RETENTION }),
        ),
      ],
      onClockSetBack: backdateArrivals,
    };
  },
});

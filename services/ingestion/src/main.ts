import { queues, topics, WATERMARK_INTERVAL_MS } from '@tocsin/contracts';
import {
  defineService,
  partitionRetentionJob,
  publishing,
  relayWatermarks,
  retentionJob,
} from '@tocsin/runtime';
import { explainEndpoints } from './explain';
import { openIntake } from './intake';
import { journalEndpoints } from './journal';
import { readyMadeAlerts } from './kinds/alerts';
import { balances } from './kinds/balances';
import { events } from './kinds/events';
import { logs } from './kinds/logs';
import { metrics, previewEndpoint } from './kinds/metrics';
import { alertmanagerAlerts, prometheusAlerts } from './kinds/prometheus';
import { trackListening } from './listening';
import { partitionJournal, partitionKeys } from './periods';
import { migrations, type Tables } from './tables';

export const service = defineService<Tables>({
  name: 'ingestion',
  migrations,
  wire(context) {
    const { db, outbox, own, settings, transact } = context;
    const keepMs = settings.TOCSIN_SIGNAL_RETENTION;
    const signals = [
      openIntake(events, context),
      openIntake(logs, context),
      openIntake(metrics(), context),
      openIntake(balances(), context),
    ];
    const alerts = openIntake(readyMadeAlerts(), context);
    const watermarks = [
      topics.eventWatermarkIngested,
      topics.logWatermarkIngested,
      topics.metricWatermarkIngested,
      topics.alertWatermarkIngested,
    ];
    const listening = own(trackListening(context));
    const relay = relayWatermarks<Tables>(topics.watermarkIssued, watermarks, outbox, (watermark) => ({
      ...watermark,
      listening_since: listening.since(),
    }));

    return {
      handlers: [
        ...signals.map(({ http }) => http),
        alerts.http,
        openIntake(prometheusAlerts(), context).http,
        openIntake(alertmanagerAlerts(), context).http,
        previewEndpoint(context.clock),
        ...journalEndpoints(db),
        ...explainEndpoints(context),
      ],
      consumes: [
        [queues.signals, [...signals.map(({ amqp }) => amqp), relay]],
        [queues.alerts, [alerts.amqp]],
      ],
      jobs: [
        {
          name: 'issue a watermark',
          everyMs: WATERMARK_INTERVAL_MS,
          runsAtStart: true,
          run: publishing(transact, topics.watermarkIssued, (at) => ({ at })),
        },
        partitionRetentionJob(db, partitionKeys(keepMs)),
        partitionRetentionJob(db, partitionJournal(keepMs)),
        retentionJob(db, { table: 'refusals', column: 'refused_at', keepMs }),
      ],
    };
  },
});

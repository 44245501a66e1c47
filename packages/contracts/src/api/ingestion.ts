import { z } from 'zod';
import { endpointsOf } from '../endpoint';
import { logOptions, logSignal } from '../logs';
import { exportOptions, exportPreview, metricSignal, uploadReport } from '../metrics';
import { alertmanagerWebhook, cloudEvent, prometheusAlert } from '../senders';
import { alertSignal, balanceSignal, eventSignal, intakeReport } from '../signals';

const ingestion = endpointsOf('ingestion');

const headers = z.object({
  'Idempotency-Key': z
    .string()
    .optional()
    .describe('Makes the items that have no id count once. With another body, it is refused with 422'),
  'Tocsin-Timestamp': z
    .string()
    .optional()
    .describe('Unix time in seconds or milliseconds, for the items that have no time of their own'),
});
const ndjson = { 'application/x-ndjson': z.string().describe('A JSON item on each line') };
const exportedFile = { 'text/csv': z.string().describe("An ad platform's export, as downloaded") };
const attribute = z.string().optional().describe('In binary mode, that attribute of a CloudEvent');

export const ingestionApi = {
  sendEvents: ingestion('POST /api/v1/events', 'ingest', {
    summary: 'Send events: one, an array, NDJSON or CloudEvents',
    status: 202,
    headers: headers.extend({
      'ce-specversion': attribute,
      'ce-id': attribute,
      'ce-source': attribute,
      'ce-type': attribute,
      'ce-time': attribute,
      'ce-subject': attribute,
      'ce-tenantid': attribute,
    }),
    body: z.union([eventSignal, z.array(eventSignal)]),
    otherBodies: {
      ...ndjson,
      'application/cloudevents+json': cloudEvent,
      'application/cloudevents-batch+json': z.array(cloudEvent),
      '*/*': z.unknown().describe('With ce- headers, the data of a CloudEvent, which may be any JSON too'),
    },
    answer: intakeReport,
    isForShippers: true,
  }),
  sendLogs: ingestion('POST /api/v1/logs', 'ingest', {
    summary: 'Send log entries: one, an array, NDJSON or lines of text',
    status: 202,
    query: logOptions,
    headers,
    body: z.union([logSignal, z.array(logSignal)]),
    otherBodies: { ...ndjson, 'text/plain': z.string().describe('The lines of a log file') },
    answer: intakeReport,
    isForShippers: true,
  }),
  sendMetrics: ingestion('POST /api/v1/metrics', 'ingest', {
    summary: 'Send daily metric rows: one, an array, NDJSON, or an exported file as text/csv',
    status: 202,
    query: exportOptions,
    headers,
    body: z.union([metricSignal, z.array(metricSignal)]),
    otherBodies: { ...ndjson, ...exportedFile },
    answer: uploadReport,
  }),
  previewMetrics: ingestion('POST /api/v1/metrics/preview', 'ingest', {
    summary: 'How an exported file would be read; stores nothing',
    query: exportOptions,
    otherBodies: exportedFile,
    answer: exportPreview,
  }),
  sendBalances: ingestion('POST /api/v1/balances', 'ingest', {
    summary: 'Send wallet balances: one, an array or NDJSON',
    status: 202,
    headers,
    body: z.union([balanceSignal, z.array(balanceSignal)]),
    otherBodies: ndjson,
    answer: intakeReport,
    isForShippers: true,
  }),
  sendAlerts: ingestion('POST /api/v1/alerts', 'ingest', {
    summary: 'Send ready-made alerts: one, an array or NDJSON',
    status: 202,
    headers,
    body: z.union([alertSignal, z.array(alertSignal)]),
    otherBodies: ndjson,
    answer: intakeReport,
    isForShippers: true,
  }),
  // Alertmanager answers 200, and its generated clients take no other status for success.
  sendPrometheusAlerts: ingestion('POST /api/v2/alerts', 'ingest', {
    summary: 'Send alerts as Prometheus does to an Alertmanager',
    body: z.array(prometheusAlert),
    answer: intakeReport,
    isForShippers: true,
  }),
  sendAlertmanagerWebhook: ingestion('POST /api/v1/alertmanager', 'ingest', {
    summary: "Send alerts as Alertmanager's or Grafana's webhook does",
    status: 202,
    body: alertmanagerWebhook,
    answer: intakeReport,
    isForShippers: true,
  }),
};

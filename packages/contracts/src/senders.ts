import { z } from 'zod';
import { LIMITS } from './limits';
import { signalFields } from './signals';
import { atMost, eventType, identifier, signalTime } from './values';

const MAX_TEXT = 64 * 1024;

/** Hand-written senders put numbers here, and Go writes an empty map as null. */
const texts = atMost(
  LIMITS.labels,
  z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()], 'must be text')),
);

/** An alert as Prometheus posts it to an Alertmanager. */
export const prometheusAlert = z.object({
  tenant_id: signalFields.tenant_id,
  labels: texts.describe('Its identity'),
  annotations: texts.nullish(),
  startsAt: signalTime.nullish(),
  endsAt: signalTime.nullish().describe('When it ends unless it is sent again; in 5 minutes if left out'),
  generatorURL: z.string().nullish(),
});
export type PrometheusAlert = z.output<typeof prometheusAlert>;

export const alertmanagerAlert = prometheusAlert.extend({
  status: z.enum(['firing', 'resolved']),
  endsAt: signalTime.nullish().describe('When a resolved one ended'),
  dashboardURL: z.string().nullish().describe('From Grafana'),
  panelURL: z.string().nullish().describe('From Grafana'),
  values: z.unknown().optional().describe("From Grafana: the results of the rule's queries"),
});
export type AlertmanagerAlert = z.output<typeof alertmanagerAlert>;

export const alertmanagerWebhook = z.object({
  version: z.enum(['4', '1']).optional().describe('Alertmanager sends 4, and Grafana 1'),
  truncatedAlerts: z.int().optional(),
  alerts: z.array(alertmanagerAlert),
});

/** Any other attribute is an extension. */
export const cloudEvent = z.looseObject({
  specversion: z.literal('1.0', 'must be "1.0"'),
  id: identifier(MAX_TEXT),
  source: identifier(MAX_TEXT),
  type: eventType,
  time: signalTime.nullish(),
  subject: z.string().nullish(),
  tenantid: signalFields.tenant_id.nullish(),
  data: z.unknown().optional(),
});
export type CloudEvent = z.output<typeof cloudEvent>;

/** In binary mode, each attribute of a CloudEvent is a header that starts so. */
export const CLOUD_EVENT_HEADER = 'ce-';

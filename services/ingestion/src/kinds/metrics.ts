import { randomUUID } from 'node:crypto';
import {
  type AcceptedMetric,
  api,
  check,
  DEFAULT_CLIENT,
  DEFAULT_PLATFORM,
  type ExportOptions,
  failed,
  type JsonObject,
  metricSignal,
  topics,
} from '@tocsin/contracts';
import { type Clock, decodeText, groupBy, type Handler, requireTenant, valid } from '@tocsin/runtime';
import { offThread } from '../exports/off-thread';
import { faultOfDay } from '../metric-day';
import { createOrdering } from '../ordering';
import { readJsonItems } from '../read-json';
import type { SignalKind } from './kind';

/** curl labels every body a form unless told otherwise, so without a telling label the content decides. */
function isExport(bytes: Buffer, contentType: string): boolean {
  if (/json/i.test(contentType)) return false;
  return (
    /csv|tab-separated/i.test(contentType) || /^\s*[^\s[{]/.test(decodeText(bytes.subarray(0, 256)).text)
  );
}

/** In place, as are the steps after it: copying a row costs more than checking it. */
function withoutNulls<Row extends JsonObject>(row: Row): { [Key in keyof Row]: Exclude<Row[Key], null> } {
  for (const field in row) if (row[field] === null) delete row[field];
  return row as { [Key in keyof Row]: Exclude<Row[Key], null> };
}

export function metrics(): SignalKind<AcceptedMetric, ExportOptions> {
  const orderOf = createOrdering();
  return {
    name: 'metric',
    routingKeys: 'metric.<platform>',
    routedOption: 'platform',
    endpoint: api.sendMetrics,
    topic: topics.metricsAccepted,
    async read(bytes, { contentType, tenant, options, now }) {
      if (!isExport(bytes, contentType)) return { pieces: readJsonItems(bytes) };
      const { rows, report, ...faults } = valid(await offThread('readExport', bytes, { ...options, now }));
      const tenant_id = requireTenant(tenant);
      // A platform's figures for a campaign include its ads', which another export may bring as well.
      const pieces = rows.map((row) => ({ value: Object.assign(row, { tenant_id, is_total: true }) }));
      return { pieces, file: report, ...faults };
    },
    accept(item, { now, options }) {
      const checked = check(metricSignal, item);
      if (!checked.ok) return checked;
      const row = withoutNulls(checked.value);
      const cause = faultOfDay(row.metric_date, now);
      if (cause) return failed({ field: 'metric_date', cause });
      return {
        ok: true,
        value: Object.assign(row, {
          client: row.client ?? options.client ?? DEFAULT_CLIENT,
          platform: row.platform ?? options.platform ?? DEFAULT_PLATFORM,
          currency: row.currency ?? options.currency,
          is_total: row.is_total ?? false,
          order: orderOf(undefined, now),
          upload_id: '',
          upload_rows: 0,
        }),
      };
    },
    identityOf: ({ id }) => id,
    timeOf: ({ metric_date }) => Date.parse(metric_date),
    // A correction may set a day back to its earlier figures. Storing a row twice does no harm.
    hasOwnTime: () => false,
    bundle: (rows) =>
      [...groupBy(rows, ({ tenant_id }) => tenant_id).values()].flatMap((ofTenant) => {
        const upload = { upload_id: randomUUID(), upload_rows: ofTenant.length };
        return ofTenant.map((row) => Object.assign(row, upload));
      }),
  };
}

export function previewEndpoint(clock: Clock): Handler {
  return {
    endpoint: api.previewMetrics,
    respond({ bytes, request }) {
      const options = valid(check(api.previewMetrics.query, request.query));
      return offThread('previewExport', bytes, { ...options, now: clock.now() });
    },
  };
}

import { api, check, type JsonObject, LIMITS, type UploadReport } from '@tocsin/contracts';
import { type Post, type Posting, postWhole, TOO_LARGE_FOR_PROXY } from './post';

/** Rules judge each upload as it arrives, so the rows of a day stay together, and earlier days go first. */
async function postDays(post: Post, posting: Posting, days: JsonObject[][]): Promise<UploadReport[]> {
  const body = Buffer.from(JSON.stringify(days.flat()));
  const report = body.length <= LIMITS.bodyBytes && (await postWhole(post, { ...posting, body }));
  if (report) return [report];
  if (days.length === 1) throw new Error(`one day of the export ${TOO_LARGE_FOR_PROXY}`);

  const middle = Math.floor(days.length / 2);
  const reports: UploadReport[] = [];
  for (const [at, half] of [days.slice(0, middle), days.slice(middle)].entries())
    reports.push(
      ...(await postDays(post, { ...posting, idempotencyKey: `${posting.idempotencyKey}.${at}` }, half)),
    );
  return reports;
}

/** Its text cannot be cut, since rows are summed and spellings are judged by the whole file. So it is read here. */
async function postAsRows(post: Post, posting: Posting): Promise<UploadReport> {
  // Loaded only now, since they would slow every other send's start.
  const { metrics } = await import('@tocsin/ingestion/offline');
  const { groupBy, valid } = await import('@tocsin/runtime');
  const options = valid(check(api.sendMetrics.query, posting.query));
  // The request names the tenant, so the one given here is taken off the rows again.
  const origin = { options, contentType: posting.contentType, now: Date.now(), tenant: 'unused' };
  const { pieces = [], rejected = [], warnings, file } = (await metrics().read?.(posting.body, origin)) ?? {};
  const rows = pieces.flatMap((piece): JsonObject[] =>
    'value' in piece ? [{ ...(piece.value as JsonObject), tenant_id: undefined }] : [],
  );
  const byDay = groupBy(rows, ({ metric_date }) => String(metric_date));
  const days = [...byDay.keys()].sort().map((day) => byDay.get(day) ?? []);

  const reports = await postDays(post, { ...posting, contentType: 'application/json' }, days);
  return {
    accepted: reports.reduce((sum, { accepted }) => sum + accepted, 0),
    duplicates: reports.reduce((sum, { duplicates }) => sum + duplicates, 0),
    rejected: [...rejected, ...reports.flatMap((report) => report.rejected)],
    warnings,
    file,
  };
}

export async function postExport(post: Post, posting: Posting): Promise<UploadReport> {
  return (await postWhole(post, posting)) ?? postAsRows(post, posting);
}

import { type AcceptedMetric, type FinishedUpload, topics } from '@tocsin/contracts';
import { groupBy, indexBy, insertRows, isAnyOf, keyOf, lockKeys, type Unit, unique } from '@tocsin/runtime';
import type { Tables } from '../tables';

/** What has been stored of one upload so far. */
export interface Progress {
  missing: number;
  sources: FinishedUpload[];
}

export function advance(before: Progress | null, rows: readonly AcceptedMetric[]): Progress {
  const identify = ({ client, platform }: Pick<FinishedUpload, 'client' | 'platform'>): string =>
    keyOf(client, platform);
  const sources = indexBy(before?.sources ?? [], identify);
  for (const [key, own] of groupBy(rows, identify)) {
    const { upload_id, tenant_id, client, platform } = own[0] as AcceptedMetric;
    const known: Partial<FinishedUpload> = sources.get(key) ?? {};
    const earlier = [known.first_date ?? [], known.last_date ?? [], known.days ?? []].flat();
    const days = unique([...earlier, ...own.map(({ metric_date }) => metric_date)]).sort();
    const demographic = own.filter(({ dimension }) => dimension).length;
    sources.set(key, {
      ...{ upload_id, tenant_id, client, platform, days },
      first_date: days[0] as string,
      last_date: days.at(-1) as string,
      order: own.reduce((first, { order }) => Math.min(first, order), known.order ?? Infinity),
      daily_count: (known.daily_count ?? 0) + own.length - demographic,
      demographic_count: (known.demographic_count ?? 0) + demographic,
    });
  }
  const expected = before?.missing ?? rows[0]?.upload_rows ?? 0;
  return { missing: expected - rows.length, sources: [...sources.values()] };
}

/** Rules wait for the last row of an upload: on half a file, "fewer than 10 conversions" would hold. */
export async function announceFinishedUploads(
  unit: Unit<Tables>,
  rows: readonly AcceptedMetric[],
): Promise<void> {
  const { trx, now } = unit;
  const byUpload = groupBy(rows, ({ upload_id }) => upload_id);
  const stored = await lockKeys(trx, 'metric_uploads', byUpload.keys(), now);
  const uploads = [...byUpload].map(([key, ofUpload]) => ({
    key,
    touched_at: new Date(now),
    progress: advance(stored.get(key)?.progress ?? null, ofUpload),
  }));
  await insertRows(trx, 'metric_uploads', uploads, { replaceOn: ['key'] });

  const finished = uploads.filter(({ progress }) => progress.missing <= 0);
  const keys = finished.map(({ key }) => key);
  await trx.deleteFrom('metric_uploads').where(isAnyOf('key', keys)).execute();
  unit.publish(
    topics.uploadsFinished,
    finished.flatMap(({ progress }) => progress.sources),
  );
}

import {
  api,
  DAY,
  durationMs,
  type EnabledRule,
  floorTo,
  internalApi,
  MINUTE,
  type RuleSeries,
} from '@tocsin/contracts';
import {
  answer,
  checkRange,
  type Context,
  groupBy,
  type Handler,
  invalid,
  isAnyOf,
  isoTime,
  sumBy,
} from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from '../tables';

const BUCKET_MINUTES = [5, 15, 30, 60];
const MAX_BUCKETS = 500_000;

/** The size nearest to five runs, and of two the larger. A rule without an interval runs all the time, and gets the smallest. */
export function chooseBucketMinutes(interval: string | null): number {
  const fiveRuns = interval ? (5 * durationMs(interval)) / MINUTE : 0;
  return BUCKET_MINUTES.reduce((best, size) =>
    Math.abs(size - fiveRuns) <= Math.abs(best - fiveRuns) ? size : best,
  );
}

interface Counted {
  rule_id: string | null;
  start: Date;
  count: number;
}

/** Every clock-aligned bucket that the range touches, the empty ones too. */
function seriesOf(
  rule: EnabledRule,
  counted: readonly Counted[],
  from: number,
  to: number,
  minutes: number,
): RuleSeries {
  const sizeMs = minutes * MINUTE;
  const first = floorTo(sizeMs, from);
  const buckets = Array.from({ length: Math.ceil((to - first) / sizeMs) }, (_, n) => ({
    bucket_start_at: isoTime(first + n * sizeMs),
    count: 0,
  }));
  for (const { start, count } of counted) {
    const bucket = buckets[Math.floor((start.getTime() - first) / sizeMs)];
    if (bucket) bucket.count += count;
  }
  return {
    ...rule,
    bucket: `${minutes}m`,
    total: sumBy(counted, ({ count }) => count),
    buckets,
  };
}

export function ruleSeriesEndpoint({ db, peers, clock }: Context<Tables>): Handler {
  return answer(api.listRuleSeries, async ({ tenant, query }) => {
    const to = query.to ? Date.parse(query.to) : clock.now() + 1;
    const from = query.from ? Date.parse(query.from) : to - DAY;
    checkRange(from, to);
    const rules = await peers.call(internalApi.listEnabledRules, {
      tenant_id: tenant,
      rule_ids: query.rule_id,
    });
    const minutesOf = ({ interval }: EnabledRule): number =>
      query.bucket ? durationMs(query.bucket) / MINUTE : chooseBucketMinutes(interval);
    const buckets = sumBy(rules, (rule) => (to - from) / MINUTE / minutesOf(rule));
    if (buckets > MAX_BUCKETS)
      throw invalid({
        field: 'from',
        cause: 'makes more than 500,000 buckets; ask for less time or for one rule_id',
      });

    const ids = rules.map(({ rule_id }) => rule_id);
    const counted = await db
      .selectFrom('alerts')
      .select(['rule_id', sql<Date>`date_bin('5 minutes', created_at, 'epoch')`.as('start')])
      .select(sql<number>`count(*)`.as('count'))
      .where(isAnyOf('rule_id', ids))
      .where('created_at', '>=', new Date(from))
      .where('created_at', '<', new Date(to))
      .groupBy(['rule_id', 'start'])
      .execute();
    const byRule = groupBy(counted, ({ rule_id }) => rule_id);
    return {
      rules: rules.map((rule) => seriesOf(rule, byRule.get(rule.rule_id) ?? [], from, to, minutesOf(rule))),
    };
  });
}

import {
  DAY,
  durationMs,
  type EvaluationInput,
  type FinishedUpload,
  internalApi,
  type MetricEntity,
  type MetricRule,
  type MetricRun,
  type MetricSource,
  type Reading,
} from '@tocsin/contracts';
import { type Peers, unique } from '@tocsin/runtime';
import { type Days, type Occasion, selectionOf } from './decide';

// Which days a run judges, and on each of them which rules and targets.

type Narrowing = Pick<EvaluationInput, 'client' | 'platform' | 'campaign'>;

export interface Run extends MetricRun {
  /** What a manual run was asked for. */
  asked?: Days & Narrowing;
}

/** One day of a run, for the rules that judge it. */
export interface Pass extends Days, Omit<Occasion, 'from' | 'to'> {
  rules: readonly MetricRule[];
  /** The run's record counts the targets of this day. */
  isMain: boolean;
  /** `hasOpenAlert` is about this very day. */
  takes(reading: Reading, hasOpenAlert: boolean): boolean;
}

/** Whether the target is the named one, lies within it, or adds it up with others. */
export function overlaps(entity: MetricEntity, { client, platform, campaign }: Narrowing): boolean {
  const fits = (wanted: string | undefined, ...own: (string | undefined)[]): boolean =>
    wanted === undefined || own.every((one) => one === undefined) || own.includes(wanted);
  return (
    fits(client, entity.client) &&
    fits(platform, entity.platform) &&
    fits(campaign, entity.campaign, entity.campaign_id)
  );
}

const findNewest = (sources: readonly MetricSource[]): string | undefined =>
  sources
    .map(({ last_date }) => last_date)
    .sort()
    .at(-1);

const isWithin = (earlier: string, later: string, ms: number): boolean =>
  Date.parse(later) - Date.parse(earlier) < ms;

/**
 * The upload's own days, the days with open alerts whose windows hold one of those, and the source's newest day.
 * The last says whether a crossing in the past is over.
 */
export function planUpload(
  upload: FinishedUpload,
  rules: readonly MetricRule[],
  sources: readonly MetricSource[],
  openDays: readonly string[],
): Pass[] {
  const { client, platform, first_date, last_date, order } = upload;
  const own = new Set([first_date, ...upload.days, last_date]);
  const newest = [last_date, findNewest(sources) ?? last_date].sort()[1] as string;
  const longestMs = Math.max(...rules.map(({ window }) => durationMs(window)));
  const revised = openDays.filter((day) => day > first_date && isWithin(last_date, day, longestMs));
  const [clamped, whole] = [
    rules.filter((rule) => rule.clamp_to_upload),
    rules.filter((rule) => !rule.clamp_to_upload),
  ];

  const toPass = (to: string, some: readonly MetricRule[], lastDay: string): Pass => ({
    ...{ from: first_date, to, rules: some },
    ...{ isMain: to === last_date, isReported: to <= newest, isEarlier: to < lastDay },
    // A correction for one campaign must not raise alerts about the past of the others.
    takes: ({ entity, last_order }, hasOpenAlert) =>
      overlaps(entity, { client, platform }) &&
      (to === lastDay || hasOpenAlert || (to < lastDay && (last_order ?? order) >= order)),
  });
  return [
    ...unique([...own, ...revised, newest]).map((day) => toPass(day, whole, newest)),
    ...[...own].map((day) => toPass(day, clamped, last_date)),
  ].filter((pass) => pass.rules.length > 0);
}

/** Platforms report with different delays. A source that is further behind than this and the window has stopped. */
const MAX_DELAY_MS = 7 * DAY;

/** Each target's newest stored day, and the days of its open alerts, which a new threshold may end. */
export function planSaved(
  rule: MetricRule,
  sources: readonly MetricSource[],
  openDays: readonly string[],
): Pass[] {
  const newest = findNewest(sources);
  const reachMs = Math.max(MAX_DELAY_MS, durationMs(rule.window));
  const current = sources.filter(({ last_date }) => isWithin(last_date, newest ?? last_date, reachMs));
  const days = unique([...current.map(({ last_date }) => last_date), ...openDays]);
  return days.map((to) => ({
    ...{ to, rules: [rule], isMain: to === newest, isReported: true },
    takes: ({ entity }, hasOpenAlert) =>
      hasOpenAlert || findNewest(current.filter((source) => overlaps(entity, source))) === to,
  }));
}

/** Oldest first. */
export async function planRun(
  peers: Peers,
  { tenant_id, trigger_type, upload, asked = {} }: Run,
  rules: readonly MetricRule[],
  listOpenDays: () => Promise<string[]>,
): Promise<Pass[]> {
  const passes: Pass[] = [];
  if (upload) {
    const { client, platform } = upload;
    const sources = await peers.call(internalApi.listMetricSources, { tenant_id, client, platform });
    passes.push(...planUpload(upload, rules, sources, await listOpenDays()));
  } else if (trigger_type === 'RULE_SAVED') {
    for (const rule of rules) {
      const sources = await peers.call(internalApi.listMetricSources, selectionOf(rule, {}, 0));
      passes.push(...planSaved(rule, sources, await listOpenDays()));
    }
  } else {
    const { from, to } = asked;
    const isScheduled = trigger_type === 'SCHEDULED';
    passes.push({
      from,
      to,
      rules,
      isScheduled,
      isMain: true,
      takes: ({ entity }) => overlaps(entity, asked),
    });
  }
  return passes.sort((a, b) => (a.to ?? '').localeCompare(b.to ?? ''));
}

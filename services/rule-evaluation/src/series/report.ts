import { topics } from '@tocsin/contracts';
import { groupBy, sumBy, type Unit } from '@tocsin/runtime';
import { drawOrders } from '../rules/order';
import { makeSeriesKey } from '../sources/selection';
import type { Tables } from '../tables';
import { type Example, EXAMPLE_LENGTH_PER_STEP, toExamples } from './examples';
import { addOperatorCopy, condense, type Report, toFinding } from './findings';
import { readExamples } from './store';
import type { Judged, Visit } from './judge';

const MAX_ALERTS_PER_RUN = 1000;
const OTHER = '(other)';

/** Past a limit, the smallest groups of a run share one alert. It takes their reports, and gives that alert's visit. */
export function takeSmallestRuns(judged: readonly Judged[], now: number): Visit[] {
  const count = ({ transitions }: Judged): number => Number(transitions[0]?.[1][0]?.value ?? 0);
  const reporting = judged.filter(
    ({ transitions, labels }) => transitions[0]?.[1][0]?.runFrom !== undefined && labels[0] !== OTHER,
  );
  if (reporting.length <= MAX_ALERTS_PER_RUN) return [];
  return [...groupBy(reporting, ({ selection, tenant }) => `${selection.id} ${tenant}`).values()].flatMap(
    (run) => {
      const rest = run.sort((a, b) => count(b) - count(a)).slice(MAX_ALERTS_PER_RUN);
      if (!rest[0]) return [];
      const { selection, tenant } = rest[0];
      const labels = rest[0].labels.map(() => OTHER);
      const key = makeSeriesKey(selection, tenant, labels);
      const samples = [{ at: now, part: sumBy(rest, count) }];
      for (const one of rest) one.transitions = [];
      return { key, selection, addition: { key, selection, tenant, labels, samples, examples: [] } };
    },
  );
}

/** Numbers the transitions, and notes in each state the episode that its findings carry. */
export async function report(unit: Unit<Tables>, judged: readonly Judged[]): Promise<Report[][]> {
  const telling = judged.filter(({ transitions }) => transitions.length > 0);
  for (const one of telling) one.transitions = one.transitions.map(([rule, all]) => [rule, condense(all)]);
  // The entries of a log alert are large, and a repeat does not bring them again.
  const showsExamples = ({ selection, transitions }: Judged): boolean =>
    transitions.some(([{ plan }, all]) =>
      all.some(
        ({ from, level }) =>
          level !== 'ok' && (selection.rule.kind === 'event' || plan.runs || from !== level),
      ),
    );
  const shown = telling.filter((one) => one.stored && showsExamples(one)).map(({ key }) => key);
  const [orders, kept] = await Promise.all([
    drawOrders(
      unit,
      sumBy(telling, ({ transitions }) => sumBy(transitions, ([, all]) => all.length)),
    ),
    readExamples(unit, shown, Math.floor(EXAMPLE_LENGTH_PER_STEP / (shown.length + 1))),
  ]);

  let drawn = 0;
  return judged.map(({ key, addition, tenant, labels, record, stored, transitions }) => {
    if (transitions.length === 0) return [];
    const examples: Example[] = [...(kept.get(key) ?? []), ...toExamples(addition?.examples ?? [])];
    return transitions.flatMap(([{ rule, plan, stateKey }, all]) => {
      let [present, past] = [stored?.record.states[stateKey]?.episode ?? 0, 0];
      const reports = all.map((transition): Report => {
        const order = orders[drawn++] ?? 0;
        const isPast = transition.pastEpisode !== undefined;
        if (transition.from === 'ok' || plan.runs)
          [present, past] = isPast ? [present, order] : [order, past];
        return {
          ...transition,
          rule,
          plan,
          tenant,
          labels,
          examples,
          order,
          episode: isPast ? past : present,
        };
      });
      const state = record?.states[stateKey];
      if (state) state.episode = state.level === 'ok' ? undefined : present;
      return reports.filter(({ level }) => level !== 'ok' || rule.auto_resolve !== false);
    });
  });
}

export function publish(unit: Unit<Tables>, reports: readonly Report[]): void {
  unit.publish(
    topics.findingsMade,
    reports.flatMap((one) => addOperatorCopy(one.rule, toFinding(one, unit.now))),
  );
  const runs = groupBy(
    reports.filter(({ runFrom }) => runFrom !== undefined),
    ({ rule }) => rule.id,
  );
  unit.publish(
    topics.runsReported,
    [...runs].map(([id, { length }]) => ({ id, alert_count: length })),
  );
}

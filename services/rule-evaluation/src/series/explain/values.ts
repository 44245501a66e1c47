import { unique } from '@tocsin/runtime';
import type { Value } from '../../engine/condition';
import { planRule } from '../../engine/plan';
import type { Probe } from '../../explain/probe';
import { toSelection } from '../../sources/selection';
import { type Addition, Additions } from '../../sources/source';
import { canUseMinutes, findJournalPart, readJournalPart, readMinutes } from '../../sources/stored';
import type { StoredSeriesRule } from '../rule-sets';
import type { Standing } from './states';

const MOST_SIGNALS = 100_000;

export interface Look {
  rule: StoredSeriesRule;
  taken: Addition;
  /** When the signal was counted. */
  at: number;
  /** As it is now. */
  standing?: Standing;
}

const findTime = ({ taken, at }: Look): number => taken.samples[0]?.at ?? at;

/** A signal that was late but inside the window was judged with those that had come before it. */
function findWindowEnd(look: Look): number {
  return planRule(look.rule).timing.findExit(findTime(look)) > look.at ? look.at : findTime(look);
}

/** Each rule's value when it counted the signal, from the stored signals. */
export async function readValues({ readers }: Probe, looks: readonly Look[]): Promise<(Value | null)[]> {
  const windows = looks.map((look, id) => {
    const [selection, to] = [toSelection(id, look.rule, planRule(look.rule)), findWindowEnd(look)];
    return { selection, labels: JSON.stringify(look.taken.labels), tenant: look.taken.tenant, to };
  });
  const additions = new Additions();
  for (const tenant of unique(looks.map(({ rule }) => rule.tenant_id))) {
    const [first, ...rest] = windows.filter(({ selection }) => selection.rule.tenant_id === tenant);
    if (!first) continue;
    const all = [first, ...rest];
    const selections = rest.map(({ selection }) => selection);
    const from = Math.min(...all.map(({ selection, to }) => selection.timing.startWindow(to)));
    const stretch = { from, to: Math.max(...all.map(({ to }) => to)) + 1 };
    const part = await findJournalPart(readers, [first.selection, ...selections], stretch, MOST_SIGNALS);
    const readings = [
      readJournalPart(readers, () => [first.selection, ...selections], part, additions),
      ...all.flatMap(({ selection }) =>
        canUseMinutes(selection) ? readMinutes(readers, selection, { from, to: part.from }, additions) : [],
      ),
    ];
    for (const reading of readings) while (!(await reading.next()).done);
  }
  const series = additions.take();
  return windows.map(({ selection, labels, tenant, to }) => {
    const { reducer, timing } = selection;
    const own = series.find(
      (one) => one.selection === selection && one.tenant === tenant && JSON.stringify(one.labels) === labels,
    );
    const parts = (own?.samples ?? [])
      .filter(({ at }) => at <= to && timing.findExit(at) > to)
      .map(({ part }) => part);
    return reducer.measure(parts.length > 0 ? parts.reduce((a, b) => reducer.merge(a, b)) : undefined);
  });
}

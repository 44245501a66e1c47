import { SECOND } from '@tocsin/contracts';
import { groupBy } from '@tocsin/runtime';
import fc from 'fast-check';
import { addSamples, listSamples } from '../engine/steps';
import { toBody, toRecord } from './record';
import { toLiveSelection } from './rule-sets';
import { createRecord, findNeededFrom, updateSeries } from './update';

const START = Date.parse('2026-03-02T09:00:00Z');
const WINDOW = 30;
const END = 900;

const MEASURES = {
  count: (values) => values.length,
  sum: (values) => values.reduce((sum, value) => sum + value, 0),
  max: (values) => (values.length > 0 ? Math.max(...values) : null),
  avg: (values) => (values.length > 0 ? MEASURES.sum(values) / values.length : null),
};

/** Looks at every second. Gives each episode's first second and the one at which it was over. */
function bruteForce({ aggregate, threshold, wait }, signals) {
  const episodes = [];
  let since;
  for (let now = 0; now <= END; now++) {
    const inWindow = signals.filter(({ at }) => at <= now && at > now - WINDOW);
    const value = MEASURES[aggregate](inWindow.map((signal) => signal.value));
    const isOpen = episodes.length > 0 && episodes.at(-1)[1] === Infinity;
    since = value !== null && value >= threshold ? (since ?? now) : undefined;
    if (!isOpen && since !== undefined && now >= since + wait) episodes.push([now, Infinity]);
    if (isOpen && value !== null && value < threshold) episodes.at(-1)[1] = now;
  }
  return episodes;
}

/** Each signal arrives `late` seconds after it happened. The series is stored between visits, and swept when it is due. */
function runLive({ aggregate, threshold, wait }, signals) {
  const at = new Date(START).toISOString();
  const definition = { aggregate, threshold: `${threshold}`, window: `${WINDOW}s`, for: `${wait}s` };
  const body = { id: 'rule', kind: 'event', scope: 'tenant', created_at: at, updated_at: at, ...definition };
  const selection = toLiveSelection(1, [{ body }], false);
  const [transitions, archive] = [[], []];
  let [stored, dueAt, until] = [undefined, Infinity, START];

  function visit(now, arrived) {
    const byTime = groupBy(arrived, (signal) => START + signal.at * SECOND);
    const samples = [...byTime]
      .sort(([a], [b]) => a - b)
      .map(([time, own]) => ({
        at: time,
        part: own
          .map(({ value }) => selection.reducer.read({ readValue: () => `${value}` }))
          .reduce(selection.reducer.merge),
      }));
    const record = stored ? toRecord(...JSON.parse(stored), now) : createRecord({ labels: [], samples }, now);
    if (findNeededFrom(selection, record, samples) <= record.archivedUntil)
      for (const steps of archive.splice(0))
        record.steps = addSamples(record.steps, listSamples(steps), selection);
    const last = samples.length > 0 ? { at: samples.at(-1).at, receivedAt: now } : undefined;
    const moment = { now, progress: { until, outages: [] }, isSweep: arrived.length === 0 };
    const update = updateSeries(selection, record, { samples, last }, moment);
    stored = update.record && JSON.stringify([toBody(update.record), update.record.states]);
    dueAt = update.dueAt;
    if (update.archived) archive.push(update.archived);
    transitions.push(...(update.transitions[0]?.[1] ?? []));
    if (moment.isSweep) expect(dueAt).toBeGreaterThan(now);
  }
  function sweepUntil(end) {
    while (dueAt <= end) visit((until = Math.max(until, dueAt)), []);
  }

  for (const [second, arrived] of [...groupBy(signals, ({ at, late }) => at + late)].sort(
    ([a], [b]) => a - b,
  )) {
    sweepUntil(START + second * SECOND);
    until = START + second * SECOND;
    visit(until, arrived);
  }
  sweepUntil(START + 2 * END * SECOND);
  const times = (isWanted) => transitions.filter(isWanted).map((one) => (one.at - START) / SECOND);
  return { opened: times(({ from }) => from === 'ok'), resolved: times(({ level }) => level === 'ok') };
}

const signalsWith = (late) =>
  fc.array(fc.record({ at: fc.nat(400), value: fc.nat(9), late }), { maxLength: 150, size: 'max' });
const rulesWith = (aggregate) =>
  fc.record({ aggregate, threshold: fc.integer({ min: 2, max: 12 }), wait: fc.constantFrom(0, 0, 7, 40) });

test('signals in order give exactly the episodes of a brute-force window', () => {
  const property = fc.property(
    rulesWith(fc.constantFrom(...Object.keys(MEASURES))),
    signalsWith(fc.constant(0)),
    (rule, signals) => {
      const episodes = bruteForce(rule, signals);
      expect(runLive(rule, signals)).toEqual({
        opened: episodes.map(([from]) => from),
        resolved: episodes.map(([, to]) => to).filter(Number.isFinite),
      });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('late signals in any order open no alert outside an episode, and leave no episode without one', () => {
  const late = fc.oneof(fc.constant(0), fc.nat(400));
  const property = fc.property(
    rulesWith(fc.constantFrom('count', 'sum')),
    signalsWith(late),
    (rule, signals) => {
      const episodes = bruteForce(rule, signals);
      const { opened, resolved } = runLive(rule, signals);
      const isWithin = (at, [from, to]) => at >= from && at < to;
      expect(opened.filter((at) => !episodes.some((episode) => isWithin(at, episode)))).toEqual([]);
      // One that is no longer than a step may slip between two.
      const lasting = episodes.filter(([from, to]) => to - from > 1);
      const alerts = opened
        .toSorted((a, b) => a - b)
        .map((from, index) => [from, resolved.toSorted((a, b) => a - b)[index]]);
      expect(
        lasting.filter(([from, to]) => !alerts.some((alert) => alert[0] < to && from < alert[1])),
      ).toEqual([]);
      expect(resolved).toHaveLength(opened.length);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});

import { MINUTE } from '@tocsin/contracts';
import { isoTime, localTimeOf } from '@tocsin/runtime';
import { paint, printable, tabulate } from '../terminal';
import { type Heard, namedFields } from './compare';
import type { Outcome } from './play';
import type { Expected } from './scenario';

interface Row {
  at: number;
  mark: '>' | ' ' | '-' | '+' | '!' | '~';
  cells: string[];
  isToTheMinute?: boolean;
}

const COLOURS = { '>': 'dim', ' ': 'reset', '-': 'red', '+': 'green', '!': 'red', '~': 'yellow' } as const;
const LEGEND = '> step, - expected but not told, + told but not expected, ~ kept back';

function detailsOf({ title, count, says, with: fields }: Partial<Expected>): string {
  const details = [
    count && `count: ${count}`,
    says && `says: ${JSON.stringify(says)}`,
    fields && `with: ${JSON.stringify(fields)}`,
  ];
  return [title, ...details].filter(Boolean).join('  ');
}

/** What was told in place of something expected is shown with the same details. */
function heardRow(heard: Heard, { surplus, missing }: Outcome): Row {
  const { at, channel, told, title, count, text, body } = heard;
  const isSurplus = surplus.includes(heard);
  const rival = isSurplus ? missing.find((one) => one.channel === channel && one.told === told) : undefined;
  const details = detailsOf({
    title,
    count: count > 1 || rival?.count ? count : undefined,
    says: rival?.says && text,
    with: rival?.with && (namedFields(body, rival.with) as Expected['with']),
  });
  return { at, mark: isSurplus ? '+' : ' ', cells: [channel, told, details] };
}

/** A run of equal steps is one row. */
function stepRows({ deeds, heard, missing, keptBack }: Outcome): Row[] {
  const others = [...heard, ...keptBack, ...missing.map(({ at }) => ({ at: at.from }))];
  const runs: { first: Outcome['deeds'][number]; times: number; last: number }[] = [];
  for (const deed of deeds) {
    const run = runs.at(-1);
    const goesOn = run?.first.text === deed.text && !others.some(({ at }) => at >= run.last && at <= deed.at);
    if (goesOn) Object.assign(run, { times: run.times + 1, last: deed.at });
    else runs.push({ first: deed, times: 1, last: deed.at });
  }
  return runs.map(({ first: { at, text, failed }, times }) => ({
    at,
    mark: failed ? '!' : '>',
    cells: [times > 1 ? `${text}, ${times} times` : text],
  }));
}

function rowsOf(outcome: Outcome): Row[] {
  const { heard, missing, keptBack } = outcome;
  const missed = missing.map((one): Row => ({
    at: one.at.from,
    mark: '-',
    cells: [one.channel, one.told, detailsOf(one)],
    isToTheMinute: one.at.to - one.at.from === MINUTE,
  }));
  return [
    ...stepRows(outcome),
    ...missed,
    ...heard.toSorted((a, b) => a.channel.localeCompare(b.channel)).map((one) => heardRow(one, outcome)),
    ...keptBack.map(({ at, text }): Row => ({ at, mark: '~', cells: [text] })),
  ].sort((a, b) => a.at - b.at);
}

/** Steps, what was expected and what was told, in the order of their times. */
export function timelineOf(outcome: Outcome): string[] {
  const { zone } = outcome.scenario;
  const rows = rowsOf(outcome);
  const aligned = tabulate(rows.map(({ cells }) => (cells.length > 1 ? cells : [])));
  let shownDay = '';
  const lines = rows.flatMap(({ at, mark, cells, isToTheMinute }, index) => {
    const [day = '', time = ''] = localTimeOf(at, zone).split(' ');
    const heading = day === shownDay ? [] : [`${day} (${zone})`];
    shownDay = day;
    const text = aligned[index] || printable(cells.join());
    return [
      ...heading,
      paint(COLOURS[mark], `${mark} ${(isToTheMinute ? time.slice(0, 5) : time).padEnd(8)}  ${text}`),
    ];
  });
  return [...lines, paint('dim', LEGEND)].map((line) => `    ${line}`);
}

export function headlineOf({ passed, scenario: { name, place } }: Outcome): string {
  return `${passed ? paint('green', 'ok  ') : paint('red', 'FAIL')}  ${printable(`${name} (${place})`)}`;
}

export function jsonOf({
  scenario: { name, place },
  passed,
  heard,
  missing,
  surplus,
  deeds,
  keptBack,
}: Outcome): object {
  const timed = <Item extends { at: number }>(item: Item): object => ({ ...item, at: isoTime(item.at) });
  return {
    ...{ name, place, passed, steps: deeds.map(timed), kept_back: keptBack.map(timed) },
    told: heard.map((one) => ({ ...timed(one), expected: !surplus.includes(one) })),
    missing: missing.map(({ source, at, ...one }) => ({
      ...one,
      at: isoTime(at.from),
      place: source.placeOf(),
    })),
  };
}

import type { Backtest } from '@tocsin/contracts';
import { paint } from '../terminal';

export const CHART_POINTS = 60;
const ROWS = 10;

/** A level that is drawn across the chart. */
export interface Line {
  label: string;
  value: string;
}

function short(value: number): string {
  const notation =
    Math.abs(value) >= 1e12 || (value !== 0 && Math.abs(value) < 1e-4) ? 'scientific' : 'compact';
  return new Intl.NumberFormat('en', { notation, maximumSignificantDigits: 3 }).format(value);
}

/** A triangle under each step in which an alert opened. */
function marksOf({ from, series, alerts }: Backtest): string[] {
  const marks = series.points.map(() => ' ');
  for (const { at } of alerts) {
    const step = Math.floor((Date.parse(at) - Date.parse(from)) / series.step_ms);
    marks[Math.min(step, marks.length - 1)] = '▲';
  }
  return marks;
}

/** Each column runs from the lowest to the highest value of its step. Empty when there was no value at all. */
export function chartOf(backtest: Backtest, lines: readonly Line[], time: (at: string) => string): string[] {
  const { points } = backtest.series;
  const spans = points.map(({ min, max }) => (min === null ? [] : [Number(min), Number(max)]));
  if (spans.flat().length === 0) return [];
  const values = [...spans.flat(), ...lines.map(({ value }) => Number(value))];
  const low = Math.min(...values, 0);
  const height = Math.max(...values) - low || 1;
  const rowOf = (value: number): number => Math.round(((value - low) / height) * (ROWS - 1));
  const scale = Array.from({ length: ROWS }, (_, row) =>
    row % 3 === 0 ? short(low + (height * row) / (ROWS - 1)) : '',
  );
  const margin = Math.max(...scale.map(({ length }) => length));
  // A short series is drawn wider, so that every chart has about the same size.
  const width = Math.max(1, Math.floor(CHART_POINTS / points.length));

  const rows = scale.map((number, row) => {
    const crossing = lines.filter(({ value }) => rowOf(Number(value)) === row);
    const gap = crossing.length > 0 ? paint('red', '┄'.repeat(width)) : ' '.repeat(width);
    const cells = spans.map(([min = NaN, max = NaN]) =>
      row >= rowOf(min) && row <= rowOf(max) ? paint('cyan', '█'.repeat(width)) : gap,
    );
    const labels = crossing.map(({ label, value }) => `${label} ${value}`.trim()).join(', ');
    return `${number.padStart(margin)} ┤${cells.join('')} ${labels}`.trimEnd();
  });
  const indent = ' '.repeat(margin + 2);
  const [first, last] = [time(backtest.from), time(backtest.to)];
  return [
    ...rows.reverse(),
    paint(
      'red',
      indent +
        marksOf(backtest)
          .map((sign) => sign.padEnd(width))
          .join('')
          .trimEnd(),
    ),
    `${indent}${first} ${last.padStart(points.length * width - first.length - 1)}`,
  ];
}

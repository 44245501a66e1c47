import { type Backtest, type BacktestRule, type Operator, thresholdsOf } from '@tocsin/contracts';

export type Trace = 'highest' | 'lowest' | 'threshold' | 'warning' | 'recovery' | 'alerts';
type Values = (number | null)[];

const LIMITS = ['threshold', 'warning', 'recovery'] as const;

const numberOf = (text: string | null): number | null => (text === null ? null : Number(text));

/** Of all subjects, the one nearest to firing is drawn. */
function edgesOf(operator: Operator): ('highest' | 'lowest')[] {
  if (operator.startsWith('>')) return ['highest'];
  return operator.startsWith('<') ? ['lowest'] : ['highest', 'lowest'];
}

/** What to draw, with a value for each point of the series. A step with several alerts shows its first. */
export function tracesOf(
  rule: BacktestRule,
  { series, alerts }: Pick<Backtest, 'series' | 'alerts'>,
): [Trace, Values][] {
  const { points, step_ms } = series;
  const thresholds = thresholdsOf(rule);
  const start = Date.parse(points[0]?.at ?? '');
  const marks: Values = points.map(() => null);
  for (const { at, observed } of alerts) {
    // The run that examines the last log entries may be dated after the range.
    const step = Math.min(Math.floor((Date.parse(at) - start) / step_ms), points.length - 1);
    // An alert for having no data is marked on the axis.
    marks[step] ??= Number(observed ?? 0);
  }
  return [
    ...edgesOf(thresholds.operator).map((edge): [Trace, Values] => [
      edge,
      points.map(({ min, max }) => numberOf(edge === 'highest' ? max : min)),
    ]),
    ...LIMITS.flatMap((trace): [Trace, Values][] =>
      thresholds[trace] == null ? [] : [[trace, points.map(() => Number(thresholds[trace]))]],
    ),
    ['alerts', marks],
  ];
}

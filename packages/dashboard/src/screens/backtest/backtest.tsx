import './backtest.css';
import { RefusedError } from '@tocsin/client';
import {
  type Backtest as Answer,
  type BacktestRule,
  backtestRule,
  check,
  contractOf,
  durationMs,
  type FieldError,
  type WatchedSignal,
} from '@tocsin/contracts';
import { type ReactNode, useState } from 'react';
import { useApi } from '../../api/hooks';
import { formatDuration, formatNumber } from '../../i18n/format';
import { Card, Empty, Loaded, Notice, Table, Tabs, Time, usePaused } from '../../ui';
import { Chart, type Series } from '../../ui/chart';
import { type Trace, tracesOf } from './plot';
import { t } from './texts';

type Kind = BacktestRule['kind'];

/** By the signal that is watched. It starts with the middle one. */
const RANGES: Record<WatchedSignal | 'balance', [string, string, string]> = {
  event: ['1h', '1d', '30d'],
  log: ['1h', '1d', '7d'],
  metric: ['7d', '30d', '90d'],
  balance: ['1h', '1d', '14d'],
};
const LOOKS: Record<Trace, Pick<Series, 'tone' | 'shape'>> = {
  highest: { tone: 'blue' },
  lowest: { tone: 'blue' },
  threshold: { tone: 'red', shape: 'limit' },
  warning: { tone: 'amber', shape: 'limit' },
  recovery: { tone: 'green', shape: 'limit' },
  alerts: { tone: 'red', shape: 'dots' },
};
const POINTS = 120;
const ALERTS_SHOWN = 4;

interface BacktestProps {
  /** As far as it has been written. */
  rule: { kind: Kind };
  /** The label of a field that the API names. */
  labelOf: (field: string) => string;
  /** Leaves out the table of alerts. */
  isBrief?: boolean;
}

function Outcome({
  rule,
  answer,
  isBrief,
}: {
  rule: BacktestRule;
  answer: Answer;
  isBrief?: boolean;
}): ReactNode {
  const { summary, series, alerts } = answer;
  const doubts = answer.notes.filter(({ code }) => code === 'cannot_match');
  const notes = answer.notes.filter((note) => !doubts.includes(note));
  return (
    <>
      {doubts.map(({ message }) => (
        <Notice key={message} tone="amber">
          {message}
        </Notice>
      ))}
      <p role="status">
        <strong>{t('verdict', { count: summary.alert_count })}</strong>{' '}
        {summary.episode_count > 0 && (
          <span className="quiet">
            {t('episodes', { episodes: summary.episode_count, subjects: summary.subject_count })}
          </span>
        )}
      </p>
      <Chart
        label={t('chart')}
        times={series.points.map(({ at }) => Date.parse(at))}
        series={tracesOf(rule, answer).map(([trace, values]) => ({
          label: t(trace),
          values,
          ...LOOKS[trace],
        }))}
      />
      {notes.map(({ code, message }) => (
        <small key={message} className="quiet">
          {code === 'no_data' ? t('noData') : message}
        </small>
      ))}
      <Table
        label={t('first')}
        rows={isBrief ? [] : alerts.slice(0, ALERTS_SHOWN)}
        keyOf={(_alert, index) => index}
        empty={null}
        columns={[
          { head: t('first'), cell: ({ at, metric_date }) => metric_date ?? <Time at={at} /> },
          alerts.some(({ subject }) => subject) && { head: t('subject'), cell: ({ subject }) => subject },
          { head: t('value'), kind: 'figure', cell: ({ observed }) => observed && formatNumber(observed) },
        ]}
      />
    </>
  );
}

function Obstacles({
  errors,
  labelOf,
}: { errors: FieldError[] } & Pick<BacktestProps, 'labelOf'>): ReactNode {
  const labelled = errors.map(({ field, cause }) => ({
    label: labelOf(field.replace(/^rule\./, '')),
    cause,
  }));
  const wrong = labelled.find(({ cause }) => cause !== 'is required');
  if (wrong) return <Notice tone="amber">{`${wrong.label}: ${wrong.cause}`}</Notice>;
  return (
    <Empty
      icon="chart"
      title={t('waiting')}
      text={t('needs', { fields: labelled.map(({ label }) => label).join(', ') })}
    />
  );
}

function Trial({ rule, from, labelOf, isBrief }: BacktestProps & { from: string }): ReactNode {
  const checked = check(backtestRule, usePaused(rule));
  const body = checked.ok ? { rule: checked.value, from, points: POINTS } : undefined;
  // Each version of the rule is a query of its own, so a late answer to an earlier one is never shown.
  const query = useApi('backtestRule', { body }, { enabled: checked.ok });
  const refusals = query.error instanceof RefusedError ? query.error.errors : [];
  if (!checked.ok || refusals.length > 0)
    return <Obstacles errors={checked.ok ? refusals : checked.errors} labelOf={labelOf} />;
  return (
    <div className="stack backtest" aria-busy={query.isPlaceholderData}>
      <Loaded query={query}>
        {(answer) => <Outcome rule={checked.value} answer={answer} isBrief={isBrief} />}
      </Loaded>
    </div>
  );
}

/** Shows when a rule would have fired, and follows it as it is edited. */
export function Backtest(props: BacktestProps): ReactNode {
  const { kind } = props.rule;
  const ranges = RANGES[kind === 'balance' ? kind : contractOf(kind).signal];
  const [chosen, choose] = useState('');
  const from = ranges.includes(chosen) ? chosen : ranges[1];
  const choices = ranges.map((range) => [range, formatDuration(durationMs(range))] as const);
  return (
    <Card
      title={t('title')}
      actions={<Tabs label={t('range')} value={from} onChange={choose} choices={choices} />}
    >
      <Trial key={kind} {...props} from={from} />
    </Card>
  );
}

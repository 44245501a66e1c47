import {
  api,
  type Dashboard,
  DAY,
  eachOf,
  Exact,
  type PriorityLevel,
  priorityLevel,
  type TypeClass,
  typeClass,
} from '@tocsin/contracts';
import {
  answer,
  checkRange,
  type Context,
  createdBetween,
  type Handler,
  isoTime,
  ownedBy,
  sumBy,
} from '@tocsin/runtime';
import { type Expression, type Kysely, sql, type SqlBool } from 'kysely';
import type { Tables } from '../tables';
import { readNoisiestRules, readOverTime } from './spread';

/** An episode that `max_occurrences` has cut into several alerts counts once, as its first. */
export const IS_COUNTED = sql`continues_alert_id is null`;

/** The sums over the alerts of one level and class. */
interface Cell {
  priority_level: PriorityLevel;
  type_class: TypeClass;
  alerts: number;
  handled: number;
  score: number;
  responses: number;
  response_minutes: number;
  resolutions: number;
  resolution_minutes: number;
  impact: string;
  savings: string;
}

type Figures = Omit<Dashboard, 'from' | 'to' | 'over_time' | 'noisiest_rules'>;
type Counted = Exclude<keyof Cell, 'priority_level' | 'type_class' | 'impact' | 'savings'>;

const sumOf = (cells: readonly Cell[], figure: Counted): number => sumBy(cells, (cell) => cell[figure]);

function meanOf(cells: readonly Cell[], figure: Counted, count: Counted, scale = 1): number | null {
  const divisor = sumOf(cells, count);
  return divisor === 0 ? null : Math.round((10 * scale * sumOf(cells, figure)) / divisor) / 10;
}

function timesOf(cells: readonly Cell[]): Dashboard['times_by_priority_level'][PriorityLevel] {
  return {
    avg_response_time_minutes: meanOf(cells, 'response_minutes', 'responses'),
    avg_resolution_time_minutes: meanOf(cells, 'resolution_minutes', 'resolutions'),
  };
}

function figuresOf(cells: readonly Cell[]): Figures {
  const ofLevel = (level: PriorityLevel): Cell[] =>
    cells.filter(({ priority_level }) => priority_level === level);
  const ofClass = (wanted: TypeClass): Cell[] => cells.filter(({ type_class }) => type_class === wanted);
  const levels = eachOf(priorityLevel.options, (level) => sumOf(ofLevel(level), 'alerts'));
  const classes = eachOf(typeClass.options, (one) => sumOf(ofClass(one), 'alerts'));
  const total = sumOf(cells, 'alerts');
  return {
    summary: {
      total_alerts: total,
      critical_alerts: levels.critical,
      important_alerts: levels.important,
      standard_alerts: levels.standard,
      info_alerts: levels.info,
      avg_priority_score: meanOf(cells, 'score', 'alerts'),
      ai_handled_percentage: meanOf(cells, 'handled', 'alerts', 100) ?? 0,
      action_needed_percentage: total && Math.round((1000 * classes.action_needed) / total) / 10,
      prevented_issues_count: classes.prevented_issue,
    },
    by_priority_level: levels,
    by_type_class: classes,
    business_impact_total_eur: Exact.sum(0, ...cells.map(({ impact }) => impact)).toFixed(),
    estimated_savings_total_eur: Exact.sum(0, ...cells.map(({ savings }) => savings)).toFixed(),
    ...timesOf(cells),
    times_by_priority_level: eachOf(priorityLevel.options, (level) => timesOf(ofLevel(level))),
  };
}

export async function readFigures(db: Kysely<Tables>, which: Expression<SqlBool>): Promise<Figures> {
  const { rows } = await sql<Cell>`
    select priority_level, type_class, count(*) as alerts, sum(priority_score) as score,
      count(savings) as handled, coalesce(sum(savings), 0) as savings, coalesce(sum(impact), 0) as impact,
      count(response_seconds) as responses, coalesce(sum(response_seconds), 0) / 60 as response_minutes,
      count(resolution_seconds) as resolutions, coalesce(sum(resolution_seconds), 0) / 60 as resolution_minutes
    from alerts where ${which}
    group by 1, 2`.execute(db);
  return figuresOf(rows);
}

export function dashboardEndpoint({ db, clock }: Context<Tables>): Handler {
  return answer(api.getDashboard, async ({ tenant, query }) => {
    const to = query.to ?? isoTime(clock.now() + 1);
    const from = query.from ?? isoTime(Date.parse(to) - 30 * DAY);
    checkRange(Date.parse(from), Date.parse(to));
    const which = sql<boolean>`${ownedBy(tenant)} and ${createdBetween({ from, to })} and ${IS_COUNTED}`;
    const [figures, over_time, noisiest_rules] = await Promise.all([
      readFigures(db, which),
      readOverTime(db, which, Date.parse(from), Date.parse(to)),
      readNoisiestRules(db, which),
    ]);
    return { from, to, ...figures, over_time, noisiest_rules };
  });
}

import { RefusedError } from '@tocsin/client';
import {
  type Backtest,
  backtestInput,
  type BacktestRule,
  check,
  describeErrors,
  type FieldError,
  timeZone,
} from '@tocsin/contracts';
import { type Environment, Problem, valid } from '@tocsin/runtime';
import { connect } from '../remote/server';
import { EXIT, printJson } from '../terminal';
import { FaultsError, printFaults } from '../faults';
import { CHART_POINTS } from './chart';
import { backtestFile, type DataOptions } from './data-file';
import { reportOf } from './report';
import { findRule } from './rule';

export interface BacktestOptions extends DataOptions {
  rule?: string;
  tenant?: string;
  file?: string;
  from?: string;
  to?: string;
  threshold?: string[];
  scheduledRuns?: boolean;
  json?: boolean;
}

async function backtestOf(
  rule: BacktestRule,
  options: BacktestOptions,
  env: Environment,
): Promise<{ result: Backtest; rejected: number }> {
  const { file, from, to, threshold: thresholds, scheduledRuns: scheduled_runs, json } = options;
  const input = valid(
    check(backtestInput, {
      rule,
      from,
      to,
      thresholds,
      scheduled_runs,
      points: json ? undefined : CHART_POINTS,
    }),
  );
  if (file === undefined)
    return { result: await connect(env, options.tenant).backtestRule({ body: input }), rejected: 0 };
  return backtestFile(input, file, options);
}

const OPTION_FIELD =
  /^(from|to|threshold|column|decimal|date_order|encoding|client|platform|currency)s?(\.\d+)?$/;

/** A refusal names a field of the request, where the user typed an option. */
function inTermsOfOptions(error: unknown): unknown {
  const { errors = [] } = (
    error instanceof Problem ? error.extensions : error instanceof RefusedError ? error : {}
  ) as { errors?: FieldError[] };
  const named = errors.map(({ field, cause }) => ({
    field: field.replace(OPTION_FIELD, (_, name: string) => `--${name.replace('_', '-')}`),
    cause,
  }));
  return named.length === 0 ? error : new Error(describeErrors(named));
}

/** Resolves to the exit code. Alerts are an answer and no fault, but an item that was rejected is one. */
export async function backtest(source: string, options: BacktestOptions, env: Environment): Promise<number> {
  if (source === '-' && options.file === '-')
    throw new Error('the rule and --file cannot both be standard input');
  const zone = check(timeZone.optional(), options.timeZone);
  if (!zone.ok) throw new Error(`--time-zone ${zone.reason}`);
  try {
    const rule = await findRule(source, options, env);
    const { result, rejected } = await backtestOf(rule, options, env);
    const shownIn = options.timeZone ?? ('time_zone' in rule ? rule.time_zone : null) ?? 'UTC';
    if (options.json) printJson(result);
    else console.log(reportOf(rule, result, shownIn).join('\n'));
    return rejected > 0 ? EXIT.negative : 0;
  } catch (error) {
    if (!(error instanceof FaultsError)) throw inTermsOfOptions(error);
    printFaults(error.faults);
    return EXIT.trouble;
  }
}

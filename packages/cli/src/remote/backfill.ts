import type { BackfillStep } from '@tocsin/contracts';
import type { Environment } from '@tocsin/runtime';
import { printable, printJson } from '../terminal';
import { showProgress } from './progress';
import { connect } from './server';

export interface BackfillOptions {
  from: string;
  to: string;
  tenant?: string;
  verify?: boolean;
  json?: boolean;
}

type Totals = Pick<BackfillStep, 'events' | 'uncounted' | 'differences' | 'skipped_minutes'>;

const DAY_ONLY = /^\d{4}-\d\d-\d\d$/;

/** A day stands for the whole of it, in UTC. Anything else is left for the server to judge. */
function timeOf(text: string, endOfDay: boolean): string {
  return DAY_ONLY.test(text) ? `${text}T${endOfDay ? '23:59:59.999' : '00:00:00'}Z` : text;
}

function lineOf({
  minute,
  tenant_id,
  event_type,
  scope,
  subject,
  stored,
  expected,
}: BackfillStep['examples'][number]): string {
  const figures = ({ count, failure_count, value_sum }: typeof stored): string =>
    `${count} (${failure_count} failed, sum ${value_sum})`;
  const series = [tenant_id, event_type, scope, subject].filter(Boolean).join(' ');
  return printable(`${minute} ${series}: stored ${figures(stored)}, journal ${figures(expected)}`);
}

function report(total: Totals, examples: BackfillStep['examples'], verify = false): void {
  for (const example of examples) console.log(lineOf(example));
  const outcome = verify ? 'found' : 'mended';
  console.log(
    `${total.events} events in the journal; ${outcome} ${total.differences} differences and ${total.uncounted} uncounted events`,
  );
  if (total.skipped_minutes > 0)
    console.log(`${total.skipped_minutes} minutes were left alone: they are older than the journal`);
}

/** Resolves to false when verifying has found something wrong. */
export async function backfill(options: BackfillOptions, env: Environment): Promise<boolean> {
  const client = connect(env, options.tenant);
  const [start, to] = [timeOf(options.from, false), timeOf(options.to, true)];
  const total: Totals = { events: 0, uncounted: 0, differences: 0, skipped_minutes: 0 };
  const examples: BackfillStep['examples'] = [];

  for (let from: string | null = start; from !== null;) {
    const step: BackfillStep = await client.backfill({ body: { from, to, verify: options.verify } });
    for (const figure of Object.keys(total) as (keyof Totals)[]) total[figure] += step[figure];
    examples.push(...step.examples.slice(0, 20 - examples.length));
    from = step.next;
    showProgress(
      from === null ? 1 : (Date.parse(from) - Date.parse(start)) / (Date.parse(to) - Date.parse(start)),
      `${total.events} events`,
    );
  }

  if (options.json) printJson({ ...total, examples });
  else report(total, examples, options.verify);
  return !options.verify || total.differences + total.uncounted === 0;
}

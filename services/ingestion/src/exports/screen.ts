import { type Checked, ENTITY_FIELDS } from '@tocsin/contracts';
import { faultOfDay } from '../metric-day';
import { isAudience } from './cells';
import type { Columns } from './columns';
import { quote, refuse } from './refusal';
import type { DataRow, Fault, SourceRow } from './rows';
import type { Skipped } from './table';
import { findSums } from './totals';

export interface Screened {
  rows: DataRow[];
  faults: Fault[];
  skipped: Skipped[];
}

function isNamed({ labels }: SourceRow): boolean {
  return ENTITY_FIELDS.some((field) => labels[field] !== undefined);
}

/** Tells the rows that hold one day's figures from totals and from rows that lack something. */
export function screenRows(
  read: readonly (SourceRow | Fault)[],
  { used }: Columns,
  now = Infinity,
): Checked<Screened> {
  const sources = read.filter((row) => 'when' in row);
  const screened: Screened = { rows: [], faults: read.filter((row) => 'cause' in row), skipped: [] };
  const sums = findSums(sources);
  const hasNames = sources.some(isNamed);

  for (const row of sources) {
    const { line, when, labels, figures } = row;
    const reject = (field: 'metric_date' | 'age' | 'gender', cause: string): void => {
      screened.faults.push({ line, cause: `column ${quote(used.get(field)?.header ?? field)}: ${cause}` });
    };
    const dayFault = 'day' in when && faultOfDay(when.day, now);
    const lacksName = hasNames && !isNamed(row);
    const lacking = (['age', 'gender'] as const).find(
      (field) => used.has(field) && !isAudience(labels[field]),
    );

    if (sums.has(row) || (lacksName && when.kind === 'period'))
      screened.skipped.push({ line, reason: 'a total' });
    else if (when.kind === 'period')
      return refuse(
        `the report has no day: line ${line} covers ${when.from} to ${when.to}; export it by day`,
      );
    else if (when.kind === 'missing') reject('metric_date', 'has no day');
    else if (when.kind === 'unreadable') reject('metric_date', `${quote(when.text)} is not a day`);
    else if (dayFault) reject('metric_date', dayFault);
    else if (lacking) reject(lacking, 'names no group');
    else if (lacksName)
      screened.faults.push({
        line,
        cause: 'names no campaign, ad set or ad, and is not the total of other rows',
      });
    else screened.rows.push({ line, day: when.day, labels, figures });
  }
  return { ok: true, value: screened };
}

import type { Checked, ExportOptions, ExportReport, MetricRow } from '@tocsin/contracts';
import { type Columns, readColumns } from './columns';
import { holdsFractions } from './ctr';
import { dayReader } from './days';
import { decodeExport } from './decode';
import { figureReader } from './figures';
import { detectPlatform } from './headers';
import { mergeRows } from './merge';
import { quote, refuse } from './refusal';
import { type Rejection, rejections, reportOf } from './report';
import { readRows } from './rows';
import { type Screened, screenRows } from './screen';
import { readTable, type Table } from './table';
import { withoutEvidentTotals } from './totals';

export interface ReadExport {
  rows: MetricRow[];
  report: ExportReport;
  rejected: Rejection[];
  warnings: string[];
}

/** Without `now`, no day is too late. */
export type ReadOptions = ExportOptions & { now?: number };

/** The rows of a table, the columns that they came from, and what the user should know about them. */
type Body = Screened & Pick<Columns, 'used' | 'warnings'>;

function readBody(table: Table, columns: Columns, options: ReadOptions): Checked<Body> {
  const days = dayReader(table, columns, options);
  if (!days.ok) return days;
  const figures = figureReader(table, columns, options);
  if (!figures.ok) return figures;
  const read = readRows(table, columns, options, { whenOf: days.value, figuresOf: figures.value.read });
  const screened = screenRows(read, columns, options.now);
  if (!screened.ok) return screened;
  const warnings = [...columns.warnings, ...figures.value.warnings];
  return { ok: true, value: { ...screened.value, used: columns.used, warnings } };
}

function withoutFractionalCtr(table: Table, body: Body): Body {
  const column = body.used.get('ctr');
  if (!column || !holdsFractions(table, column, body.rows)) return body;
  return {
    ...body,
    rows: body.rows.map(({ figures: { ctr, ...figures }, ...row }) => ({ ...row, figures })),
    used: new Map([...body.used].filter(([field]) => field !== 'ctr')),
    warnings: [
      ...body.warnings,
      `Column ${quote(column.header)} was ignored: it seems to hold fractions, not percentages.`,
    ],
  };
}

/** Reads a daily report as Meta, Google Ads or TikTok exports it, or says why it cannot be read safely. */
export function readExport(bytes: Buffer, options: ReadOptions): Checked<ReadExport> {
  const decoded = decodeExport(bytes, options.encoding);
  if (!decoded.ok) return decoded;
  const whole = readTable(decoded.value.text, options.column);
  if (!whole.ok) return whole;
  const columns = readColumns(whole.value, options);
  if (!columns.ok) return columns;

  const table = withoutEvidentTotals(whole.value, columns.value);
  const read = readBody(table, columns.value, options);
  if (!read.ok) return read;
  const body = withoutFractionalCtr(table, read.value);
  const rejected = rejections(table, body);
  if (body.rows.length === 0)
    return refuse(rejected[0] ? `no row could be read; ${rejected[0].reason}` : 'the file has no data rows');

  const platform = options.platform ?? detectPlatform(table.headers);
  const merged = mergeRows(body.rows, { client: options.client, platform });
  if (!merged.ok) return merged;
  const report = { platform, ...reportOf(table, body, merged.value) };
  const warnings = [...decoded.value.warnings, ...body.warnings];
  return { ok: true, value: { rows: merged.value, report, rejected, warnings } };
}

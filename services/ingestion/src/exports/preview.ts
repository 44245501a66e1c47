import type { ExportField, ExportOptions, ExportPreview } from '@tocsin/contracts';
import { truncate } from '@tocsin/runtime';
import { type Column, textAt } from './cells';
import { allColumns, readColumns } from './columns';
import { decodeExport } from './decode';
import { readExport, type ReadOptions } from './read-export';
import { readTable, recogniser } from './table';

const ROWS_SAMPLED = 3;
const MAX_SAMPLE_LENGTH = 80;

function columnsIn(bytes: Buffer, options: ExportOptions): ExportPreview['columns'] {
  const decoded = decodeExport(bytes, options.encoding);
  const table = decoded.ok ? readTable(decoded.value.text, options.column) : decoded;
  if (!table.ok) return [];

  const chosen = readColumns(table.value, options);
  const recognise = recogniser(options.column);
  const fieldOf = ({ at, header }: Column): ExportField | undefined =>
    chosen.ok ? [...chosen.value.used].find(([, column]) => column.at === at)?.[0] : recognise([header])[0];
  const sampled = table.value.records.slice(0, ROWS_SAMPLED);
  return allColumns(table.value)
    .filter(({ header }) => header !== '')
    .map((column) => ({
      header: column.header,
      samples: sampled.map((record) => truncate(textAt(record, column), MAX_SAMPLE_LENGTH)),
      field: fieldOf(column) ?? 'ignore',
    }));
}

export function previewExport(bytes: Buffer, options: ReadOptions): ExportPreview {
  const columns = columnsIn(bytes, options);
  const read = readExport(bytes, options);
  if (!read.ok) return { columns, errors: read.errors, rejected: [], warnings: [] };
  const { report, rejected, warnings } = read.value;
  return { columns, errors: [], file: report, rejected, warnings };
}

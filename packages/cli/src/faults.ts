import type { FieldError } from '@tocsin/contracts';
import { codeOf, messageOf } from '@tocsin/runtime';
import { printNotice } from './terminal';

export interface Fault extends FieldError {
  /** "file:line", or the file alone. */
  place: string;
}

function describeFault({ place, field, cause }: Fault): string {
  return [place, field, cause].filter(Boolean).join(': ');
}

/** Everything that is wrong with some files, in the order of their lines. */
export class FaultsError extends Error {
  readonly faults: Fault[];

  constructor(faults: readonly Fault[]) {
    const sorted = faults.toSorted((a, b) => a.place.localeCompare(b.place, 'en', { numeric: true }));
    super(sorted.map(describeFault).join('\n'));
    this.faults = sorted;
  }
}

export function printFaults(faults: readonly Fault[]): void {
  for (const fault of faults) printNotice(describeFault(fault));
}

const FILE_TROUBLES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'is a folder, not a file',
  EACCES: 'may not be read',
};

export function unreadable(path: string, error: unknown): FaultsError {
  return new FaultsError([
    { place: path, field: '', cause: FILE_TROUBLES[codeOf(error) ?? ''] ?? messageOf(error) },
  ]);
}

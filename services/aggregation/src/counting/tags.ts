import type { Tags } from '@tocsin/contracts';
import { unique } from '@tocsin/runtime';

/** The metadata keys that are always tallied, and the names of their tallies. */
export const NAMED_TALLIES: ReadonlyMap<string, string> = new Map([
  ['error_code', 'error_codes'],
  ['file_type', 'file_types'],
  ['context', 'contexts'],
  ['download_type', 'download_types'],
  ['source', 'sources'],
  ['access_mode', 'access_modes'],
]);

export const OTHER = '(other)';
export const MAX_VALUES_PER_KEY = 100;
export const MAX_COMBINATIONS = 1000;

/** For each metadata key that rules filter on, the values that they ask for. */
export type Wanted = ReadonlyMap<string, ReadonlySet<string>>;

export function wantedBy(filters: readonly [key: string, value: string][]): Wanted {
  const wanted = new Map<string, Set<string>>();
  for (const [key, value] of filters) wanted.set(key, (wanted.get(key) ?? new Set<string>()).add(value));
  return wanted;
}

export function talliedKeys(wanted: Wanted): string[] {
  return unique([...NAMED_TALLIES.keys(), ...wanted.keys()]).sort();
}

/** The same for equal tags, whatever order their keys are in. */
export function fingerprint(tags: Tags): string {
  return Object.keys(tags)
    .sort()
    .map((key) => `${key}\0${tags[key]}\0`)
    .join('');
}

/**
 * Bounds the rows that one event type of one tenant can have in one minute. Past the caps, new values
 * become "(other)". A value that a rule filters on never does, so rules stay exact.
 */
export class TagBudget {
  private readonly combinations = new Set<string>();
  private readonly values = new Map<string, Set<string>>();

  constructor(
    private readonly wanted: Wanted,
    stored: readonly Tags[],
  ) {
    for (const tags of stored) this.record(tags);
  }

  admit(tags: Tags): Tags {
    if (this.combinations.has(fingerprint(tags))) return tags;
    const trimmed = this.keep(tags, (key, value) => {
      const seen = this.values.get(key);
      return !seen || seen.has(value) || seen.size < MAX_VALUES_PER_KEY;
    });
    const fits = this.combinations.size < MAX_COMBINATIONS || this.combinations.has(fingerprint(trimmed));
    return this.record(fits ? trimmed : this.keep(tags, () => false));
  }

  private keep(tags: Tags, hasRoom: (key: string, value: string) => boolean): Tags {
    return Object.fromEntries(
      Object.entries(tags).map(([key, value]) => [
        key,
        this.wanted.get(key)?.has(value) || hasRoom(key, value) ? value : OTHER,
      ]),
    );
  }

  private record(tags: Tags): Tags {
    this.combinations.add(fingerprint(tags));
    for (const [key, value] of Object.entries(tags)) {
      this.values.set(key, (this.values.get(key) ?? new Set<string>()).add(value));
    }
    return tags;
  }
}

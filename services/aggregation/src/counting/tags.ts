import { NAMED_TALLIES, type Tags } from '@tocsin/contracts';
import { ensure, unique } from '@tocsin/runtime';
import type { Filter } from './filters';

export const OTHER = '(other)';
export const MAX_VALUES_PER_KEY = 100;
export const MAX_COMBINATIONS = 1000;

const STANDARD_KEYS = [...NAMED_TALLIES.keys()];

export function listTalliedKeys(filters: readonly Filter[]): readonly string[] {
  return filters.length === 0 ? STANDARD_KEYS : unique([...STANDARD_KEYS, ...filters.map(([key]) => key)]);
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
 * become "(other)". A value that a rule filters on never does, so its history stays exact.
 */
export class TagBudget {
  private readonly combinations = new Set<string>();
  private readonly values = new Map<string, Set<string>>();

  constructor(
    private readonly filters: readonly Filter[],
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
        hasRoom(key, value) || this.filters.some((filter) => filter[0] === key && filter[1] === value)
          ? value
          : OTHER,
      ]),
    );
  }

  private record(tags: Tags): Tags {
    this.combinations.add(fingerprint(tags));
    for (const [key, value] of Object.entries(tags)) ensure(this.values, key, () => new Set()).add(value);
    return tags;
  }
}

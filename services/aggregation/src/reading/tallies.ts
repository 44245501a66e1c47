import { NAMED_TALLIES, type Tallies } from '@tocsin/contracts';

/** The six standard keys are shown under their plural names, unless a key of the sender's is called that. */
export function nameTallies(tallies: Tallies): Tallies {
  function rename(key: string): string {
    const plural = NAMED_TALLIES.get(key);
    return plural === undefined || Object.hasOwn(tallies, plural) ? key : plural;
  }
  return Object.fromEntries(Object.entries(tallies).map(([key, tally]) => [rename(key), tally]));
}

import type { Caller } from '@tocsin/contracts';
import { say } from './wording';

/** Who has acted, for the record. Nobody checks a given name, so it follows the key's, which a cut text then keeps. */
export function describeActor(
  { name: key }: Caller,
  given: string | null | undefined,
  language: string,
): string {
  return given && given !== key ? say(language, 'tocsin.actor', { key, given }) : key;
}

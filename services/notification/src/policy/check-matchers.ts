import { countOf, type FieldError, LIMITS } from '@tocsin/contracts';
import { estimateRegExpSize, refuseAny } from '@tocsin/runtime';
import { RE2JSException } from 're2js';
import { compileMatcher, readMatchers } from './selector';

/** For all the regular expressions of one route, silence or inhibition. */
const MAX_STEPS = 20 * LIMITS.queryRegExpSize;

/** Refuses the regular expressions that RE2 does not take. `lists` has each list of matchers by its field. */
export function checkRegExps(lists: Record<string, readonly string[] | undefined>): void {
  let steps = 0;
  function findFault(text: string): string | undefined {
    for (const matcher of readMatchers([text]).filter(({ operator }) => operator.endsWith('~'))) {
      const size = estimateRegExpSize(matcher.value);
      steps += size;
      if (size > LIMITS.queryRegExpSize || steps > MAX_STEPS) {
        const limits = `${countOf(LIMITS.queryRegExpSize)} steps each and ${countOf(MAX_STEPS)} together`;
        return `regular expressions may have ${limits}; shorten this one or lower its repeat counts`;
      }
      try {
        compileMatcher(matcher);
      } catch (error) {
        if (!(error instanceof RE2JSException)) throw error;
        const reason = error.message.replace('error parsing regexp: ', '');
        return `is not a regular expression in RE2 syntax (${reason}); write .* for any text, and \\\\ before a plain sign`;
      }
    }
    return undefined;
  }

  const faults: FieldError[] = [];
  for (const [field, texts = []] of Object.entries(lists)) {
    for (const [at, text] of texts.entries()) {
      const cause = findFault(text);
      if (cause) faults.push({ field: `${field}.${at}`, cause });
    }
  }
  refuseAny(faults.slice(0, 10));
}

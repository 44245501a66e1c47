/** Scripts that do not set words apart with spaces. A match may begin and end anywhere in them. */
const UNSPACED = String.raw`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Hangul}\p{sc=Thai}]`;
const LETTER = String.raw`[[\p{L}\p{N}\p{M}_]--${UNSPACED}]`;
const DECIMAL_POINT = String.raw`(?<=\d)\.(?=\d)`;

const WORD = new RegExp(`${LETTER}+(?:${DECIMAL_POINT}${LETTER}+)*`, 'gv');
const INSIDE_WORD = new RegExp(`(?<=${LETTER})${LETTER}|${DECIMAL_POINT}|(?<=${DECIMAL_POINT})`, 'yv');
const UNSPACED_EDGE = new RegExp(`^(?=${UNSPACED})|(?<=${UNSPACED})$`, 'gv');
const HEAD_LENGTH = 16;

/** Evens out case and white space. */
export function fold(text: string): string {
  return text.toLowerCase().replace(/\s{2,}|[^\S ]/g, ' ');
}

export function wordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** Lets a wildcard pattern begin and end in the middle of text that has no word boundaries. */
export function openUnspacedEdges(pattern: string): string {
  return pattern.replace(UNSPACED_EDGE, '*');
}

function isBoundary(text: string, at: number): boolean {
  INSIDE_WORD.lastIndex = at;
  return !INSIDE_WORD.test(text);
}

/** Finds a phrase on word boundaries by Knuth-Morris-Pratt, which stays linear however near misses overlap. */
export function phraseFinder(phrase: string): (text: string) => boolean {
  if (phrase === '') return (text) => text === '';
  const fallbacks = [0, 0];
  const advance = (matched: number, code: number): number => {
    while (matched > 0 && phrase.charCodeAt(matched) !== code) matched = fallbacks[matched] ?? 0;
    return phrase.charCodeAt(matched) === code ? matched + 1 : 0;
  };
  for (let at = 1; at < phrase.length; at++)
    fallbacks.push(advance(fallbacks[at] ?? 0, phrase.charCodeAt(at)));
  const head = phrase.slice(0, HEAD_LENGTH);

  return (text) => {
    for (let at = 0, matched = 0; at < text.length; at++) {
      // With no match under way, the native search skips ahead much faster.
      if (matched === 0) at = text.indexOf(head, at);
      if (at === -1) return false;
      matched = advance(matched, text.charCodeAt(at));
      if (matched === phrase.length && isBoundary(text, at + 1 - matched) && isBoundary(text, at + 1))
        return true;
    }
    return false;
  };
}

const PIECE = /\\.|./gsu;
const REGEXP_SYNTAX = /[\\^$.*+?()[\]{}|]/;

function sourceOf(piece: string): string {
  return piece === '?' ? '.' : piece.replace(/^\\(?=.)/s, '').replace(REGEXP_SYNTAX, '\\$&');
}

/** What lies between the stars, as regular expressions that repeat nothing and so cannot blow up. */
function stretchesOf(pattern: string): RegExp[] {
  const sources: string[] = [];
  let source = '^';
  for (const piece of pattern.match(PIECE) ?? []) {
    if (piece === '*') sources.push(source);
    source = piece === '*' ? '' : source + sourceOf(piece);
  }
  return [...sources, `${source}$`]
    .filter((stretch) => !['', '^', '$'].includes(stretch))
    .map((stretch) => new RegExp(stretch, 'gsu'));
}

/** Matches whole texts, in their own case: `*` is any characters, `?` is one, and `\` escapes either. */
export function wildcard(pattern: string): (text: string) => boolean {
  const stretches = stretchesOf(pattern);
  return (text) => {
    // The first place where a stretch fits leaves most room for the rest, so no other is ever tried.
    let from = 0;
    for (const stretch of stretches) {
      stretch.lastIndex = from;
      if (!stretch.test(text)) return false;
      from = stretch.lastIndex;
    }
    return true;
  };
}

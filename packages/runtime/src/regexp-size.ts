const TOKEN =
  /\\Q.*?(?:\\E|$)|\\[pPx]\{\w*\}|\\.|\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]|\{(\d+)(?:,(\d*))?\}|\(\?(?:P?<\w+>|[\w-]*:)|./gsu;
const CHARACTER = String.raw`\\x\{\w+\}|\\x\w\w|\\?.`;
const CLASS_MEMBER = new RegExp(`(${CHARACTER})(?:-(?!\\]$)(${CHARACTER}))?`, 'gsu');

/** No later character has another case. */
const LAST_CASED = 0x1e943;
const CHARACTERS_PER_STEP = 1000;

function codeOf(written: string): number {
  const code = written.startsWith('\\x')
    ? parseInt(written.replace(/[\\x{}]/g, ''), 16)
    : written.codePointAt(0);
  return Math.min(code || 0, LAST_CASED);
}

/** To ignore case, RE2 looks at each character of a range. */
function widthOf(characterClass: string): number {
  let width = 0;
  for (const [, from = '', to] of characterClass.matchAll(CLASS_MEMBER))
    if (to) width += Math.max(0, codeOf(to) - codeOf(from));
  return Math.floor(width / CHARACTERS_PER_STEP);
}

/**
 * About how many steps a regular expression takes to compile. RE2 tells its size only
 * afterwards, when a thousand characters may have taken a second and 150 MB.
 */
export function estimateRegExpSize(source: string): number {
  const outer: number[] = [];
  let [size, last, ranges] = [0, 0, 0];
  for (const [token, least, most] of source.matchAll(TOKEN)) {
    if (least !== undefined) {
      const repeated = last * Math.max(1, Number(most || least));
      [size, last] = [size - last + repeated, repeated];
    } else if (token.startsWith('(')) {
      outer.push(size);
      [size, last] = [0, 0];
    } else if (token === ')') {
      [size, last] = [size + (outer.pop() ?? 0), size];
    } else if (!'|?*+'.includes(token)) {
      last = token.startsWith('\\Q') ? token.length : 1;
      size += last;
      if (token.startsWith('[')) ranges += widthOf(token);
    }
  }
  return size + ranges;
}

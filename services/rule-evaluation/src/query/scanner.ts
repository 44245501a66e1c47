/** Something wrong with a query; `at` is its offset in the text. */
export class QueryFault extends Error {
  constructor(
    readonly at: number,
    cause: string,
  ) {
    super(cause);
  }
}

/** What the terms so far have used of the limits of one query. */
export interface Spent {
  onRegExps: number;
}

/** A cursor over the text of a query. Every pattern given to it must be sticky. */
export class Scanner {
  at = 0;
  readonly spent: Spent = { onRegExps: 0 };

  constructor(private readonly text: string) {}

  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  sees(pattern: RegExp): boolean {
    return this.peek(pattern) !== undefined;
  }

  take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    this.at += found?.length ?? 0;
    return found;
  }

  skipSpace(): void {
    this.take(/\s+/y);
  }
}

export function unescaped(written: string): string {
  return written.replace(/\\(.)/gs, '$1');
}

/** The text with its escapes blanked out, so that only characters with a meaning remain, each in its place. */
export function withoutEscapes(written: string): string {
  return written.replace(/\\./gs, '__');
}

const escapeName = (name: string): string => name.replace(/[^\p{L}\p{N}_.@]/gu, '\\$&');

const quote = (value: string): string =>
  /^\d+$/.test(value) ? value : `"${value.replace(/["\\]/g, '\\$&')}"`;

/** Narrows a query to the signals with this value in a field, or else to those that have the field. */
export function narrowQuery(query: string, name: string, value?: string): string {
  const term = `${escapeName(name)}:${value === undefined ? '*' : quote(value)}`;
  const before = query.trim();
  if (before === '' || before === '*') return term;
  // AND binds tighter than a choice.
  const mayHaveChoice = /\s/.test(before.replace(/"(\\.|[^"\\])*"|\([^()]*\)| AND (NOT )?/g, ''));
  return `${mayHaveChoice ? `(${before})` : before} AND ${term}`;
}

/** With several fields in `group_by`, it has a value for each. */
export type Subject = string | string[];

const formatSubject = (subject: Subject): string => [subject].flat().join(', ');

export function formatSubjects(subjects: Subject[]): string {
  return subjects.map(formatSubject).join('\n');
}

/** One to a line. A line that was `known` keeps its values, which may have commas of their own. */
export function parseSubjects(text: string, groups: number, known: Subject[]): Subject[] | undefined {
  const byLine = new Map(known.map((subject) => [formatSubject(subject), subject]));
  const parse = (line: string): Subject =>
    groups > 1 ? line.split(',').map((value) => value.trim()) : line.trim();
  const lines = text.split('\n').filter((line) => line.trim());
  return lines.length > 0 ? lines.map((line) => byLine.get(line) ?? parse(line)) : undefined;
}

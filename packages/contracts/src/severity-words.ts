import { z } from 'zod';
import { atMost, label, severity, type Severity } from './values';

/** For an alert whose sender names no severity, or one that neither Tocsin nor the tenant knows. */
export const DEFAULT_SEVERITY = 'warning';

export const SEVERITY_WORD_LENGTH = 100;
export const MOST_SEVERITY_WORDS = 100;

/** From syslog, loggers, Zabbix and the numbered scales of on-call teams. docs/senders.md lists them. */
export const SEVERITY_SYNONYMS: Record<Severity, string[]> = {
  critical: [
    'page',
    'crit',
    'fatal',
    'panic',
    'alert',
    'emerg',
    'emergency',
    'disaster',
    'p0',
    'p1',
    'sev0',
    'sev1',
  ],
  urgent: [],
  high: ['error', 'err', 'severe', 'major', 'p2', 'sev2'],
  medium: ['moderate', 'average'],
  warning: ['warn', 'p3', 'sev3'],
  low: ['minor', 'ticket', 'p4', 'sev4'],
  info: ['none', 'trace', 'debug', 'notice', 'information', 'informational', 'p5', 'sev5'],
};

const KNOWN_WORDS = new Map(
  severity.options.flatMap((one) => [one, ...SEVERITY_SYNONYMS[one]].map((word) => [word, one] as const)),
);

/** `SEV-1`, `Sev 1` and `sev1` are one word. */
function normalise(word: string): string {
  return word.toLowerCase().replace(/[\s_-]/g, '');
}

/** A tenant's own words, each with the severity that it means. */
export const severityWords = atMost(
  MOST_SEVERITY_WORDS,
  z.record(label(SEVERITY_WORD_LENGTH), severity),
).superRefine((words, context) => {
  const spellings = new Map<string, string>();
  for (const word of Object.keys(words)) {
    const other = spellings.get(normalise(word));
    if (other !== undefined)
      context.addIssue({ code: 'custom', path: [word], message: `is the same word as "${other}"` });
    spellings.set(normalise(word), word);
  }
});
export type SeverityWords = z.output<typeof severityWords>;

/** What a sender's word means. The tenant's own words come before Tocsin's. */
export function readSeverity(word: string, ownWords: SeverityWords = {}): Severity | undefined {
  const wanted = normalise(word);
  return Object.entries(ownWords).find(([own]) => normalise(own) === wanted)?.[1] ?? KNOWN_WORDS.get(wanted);
}

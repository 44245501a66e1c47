import { type AcceptedAlert, readSeverity } from '@tocsin/contracts';

/** The sender's word travels on beside its usual meaning, since the tenant may have given it another. */
export function acceptSeverity(
  word: string | null | undefined,
): Pick<AcceptedAlert, 'severity' | 'severity_word'> {
  return word ? { severity: readSeverity(word), severity_word: word } : {};
}

import { unique } from '@tocsin/runtime';
import type { Progress, SendResult, Settled } from '../channel';
import type { Refusal } from './smtp';

const ACCEPTED = 250;
const FIRST_PERMANENT_CODE = 500;

/** Those who have yet to get this mail, unless they have yet to get an earlier one. */
export function findDueRecipients(to: readonly string[], { settled, ahead }: Progress): string[] {
  return unique(to).filter((one) => !(one in settled) && ahead.every((earlier) => one in earlier));
}

export function settle(tried: readonly string[], refusals: readonly Refusal[]): Settled {
  const codes = tried.map(
    (one) => [one, refusals.find(({ recipient }) => recipient === one)?.code ?? ACCEPTED] as const,
  );
  return Object.fromEntries(codes.filter(([, code]) => code === ACCEPTED || code >= FIRST_PERMANENT_CODE));
}

/** A mail is tried again while any recipient may yet take it, and has then failed if any has refused it. */
export function judgeRecipients(
  to: readonly string[],
  settled: Settled,
  { refusals, answer }: { refusals: readonly Refusal[]; answer: string },
): SendResult {
  const all = unique(to);
  const missed = all.filter((one) => settled[one] !== ACCEPTED);
  if (missed.length === 0) return { outcome: 'sent', answer };

  const reasons = missed.map((one) => {
    const reply = refusals.find(({ recipient }) => recipient === one)?.reply;
    return `${one} (${reply ?? settled[one] ?? 'waits for an earlier mail'})`;
  });
  return {
    outcome: missed.every((one) => one in settled) ? 'final' : 'retry',
    answer: `${missed.length} of ${all.length} recipients not reached: ${reasons.join(', ')}`,
    settled: Object.keys(settled).length > 0 ? settled : undefined,
  };
}

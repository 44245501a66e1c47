import { contractOf, type Rule, type Step } from '@tocsin/contracts';
import { type Ask, howLong, when } from '@tocsin/runtime';
import type { Kysely } from 'kysely';
import type { Readers } from '../sources/stored';
import type { Tables } from '../tables';
import { isCaughtUp, isFlowing, readWatermark } from '../watermark';
import { step } from './wording';

/** What one explanation reads with. It locks nothing, so it never holds up an evaluation. */
export interface Probe {
  db: Kysely<Tables>;
  ask: Ask;
  /** For stored signals. A call throws where `ask` would give nothing. */
  readers: Readers;
  now: number;
}

/** Only when Tocsin's own queues are behind. */
export async function lagOf(
  { db, now }: Probe,
  { kind, tenant_id }: Pick<Rule, 'kind' | 'tenant_id'>,
): Promise<{ upTo: number; step: Step } | undefined> {
  const watermark = await readWatermark(db, contractOf(kind).signal);
  if (isCaughtUp(watermark, tenant_id, now)) return undefined;
  if (isFlowing(watermark, now)) {
    const reason = `The evaluation of ${kind} rules has yet to catch up: signals came faster than they can be handled, and wait their turn.`;
    return { upTo: 0, step: step(now, 'behind', reason) };
  }
  const upTo = watermark.at;
  const extent =
    upTo === 0
      ? 'has yet to catch up'
      : `is ${howLong(now - upTo)} behind, and may not have seen what came after ${when(upTo, now)}`;
  return {
    upTo,
    step: step(
      now,
      'behind',
      `The evaluation of ${kind} rules ${extent}. A service before it is slow or down.`,
    ),
  };
}

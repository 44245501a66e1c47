import { type Finding, type LogRule, type MetricEntity, type MetricRule } from '@tocsin/contracts';
import { digestOf, isoTime, rowsOf, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Tables } from '../tables';
import { originOf } from './kind';

/** A subject whose log runs or metric days have alerts that have not been ended yet. */
export type Crossing = Tables['crossings'];

export function toCrossing(
  rule_id: string,
  subject: string,
  entity: MetricEntity = {},
  day: string | null = null,
): Crossing {
  const named = Object.entries(entity).filter(([, value]) => value !== undefined);
  const key = digestOf(subject, JSON.stringify(named.sort()));
  return { rule_id, key, subject, entity, day };
}

/** The finding that resolves the subject's open alerts. */
export function toEnding(
  rule: LogRule | MetricRule,
  { key, subject }: Crossing,
  { order, now }: { order: number; now: number },
  said: Pick<Finding, 'alert_type' | 'scope' | 'message' | 'observed' | 'details' | 'outcome'>,
): Finding {
  return {
    ...originOf(rule),
    key: JSON.stringify([rule.id, key]),
    order,
    episode: order,
    at: isoTime(now),
    level: 'ok',
    title: rule.name,
    subject,
    threshold: rule.threshold,
    evidence: {},
    ...said,
  };
}

export async function deleteCrossings({ trx }: Unit<Tables>, ended: readonly Crossing[]): Promise<void> {
  if (ended.length === 0) return;
  await sql`
    delete from crossings using ${rowsOf('crossings', ended)} as ended
    where crossings.rule_id = ended.rule_id and crossings.key = ended.key`.execute(trx);
}

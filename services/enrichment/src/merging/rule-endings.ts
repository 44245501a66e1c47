import { type Finding, type RuleEnding, topics } from '@tocsin/contracts';
import { groupBy, indexBy, isAnyOf, rowsOf, type Unit, unique } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import { resolve } from '../alerts/responses';
import { lockAlerts, saveAlerts } from '../alerts/store';
import type { StoredAlert } from '../alerts/versions';
import type { Tables } from '../tables';

const ALERTS_PER_STEP = 500;

/** Findings are merged under a share of this lock, so none is half merged at the moment when an ending is recorded. */
const LOCK = sql`hashtextextended('enrichment.rule_endings', 0)`;

/** By rule id, earliest generation first. */
type Endings = Map<string, Tables['rule_endings'][]>;

async function readEndings(trx: Kysely<Tables>, ruleIds: readonly string[]): Promise<Endings> {
  const rows = await trx
    .selectFrom('rule_endings')
    .selectAll()
    .where(isAnyOf('rule_id', ruleIds))
    .orderBy('generation')
    .execute();
  return groupBy(rows, ({ rule_id }) => rule_id);
}

/** The endings of these findings' rules. No other can be recorded until the transaction is over. */
export async function lockEndings(trx: Kysely<Tables>, findings: readonly Finding[]): Promise<Endings> {
  const ruleIds = unique(findings.flatMap(({ rule_id }) => rule_id ?? []));
  if (ruleIds.length === 0) return new Map();
  await sql`select pg_advisory_xact_lock_shared(${LOCK})`.execute(trx);
  return readEndings(trx, ruleIds);
}

/** Resolves those of these locked alerts that are of an ended generation. */
export async function resolveEnded(
  unit: Unit<Tables>,
  versions: readonly StoredAlert[],
  endings: Endings,
): Promise<void> {
  if (endings.size === 0) return;
  const resolved = [...indexBy(versions, ({ id }) => id).values()].flatMap((alert) => {
    const { status, rule_id, rule_generation } = alert;
    const ending = endings.get(rule_id ?? '')?.find(({ generation }) => generation >= (rule_generation ?? 0));
    return ending && status !== 'resolved' ? resolve(alert, { outcome: ending.outcome }, unit.now) : [];
  });
  await saveAlerts(unit, resolved);
}

/** Returns true if any of them is new. */
async function recordEndings({ trx, now }: Unit<Tables>, endings: readonly RuleEnding[]): Promise<boolean> {
  const { numAffectedRows } = await sql`
    insert into rule_endings (rule_id, generation, outcome, ended_at)
    select rule_id, generation, outcome, ${new Date(now)} from ${rowsOf('rule_endings', endings)} as given
    order by rule_id, generation
    on conflict do nothing`.execute(trx);
  if (!numAffectedRows) return false;
  await sql`select pg_advisory_xact_lock(${LOCK})`.execute(trx);
  return true;
}

/**
 * The first step only records the endings, since that holds up every replica's findings. Then they come round
 * again, for as long as there may be alerts left to resolve.
 */
export async function endRules(unit: Unit<Tables>, endings: RuleEnding[]): Promise<void> {
  if (await recordEndings(unit, endings)) {
    unit.publish(topics.rulesEnded, endings);
    return;
  }
  const ruleIds = endings.map(({ rule_id }) => rule_id);
  const alerts = await lockAlerts(
    unit.trx,
    sql`id = any(array(
      select id from alerts where ${isAnyOf('rule_id', ruleIds)} and is_open and coalesce(rule_generation, 0) <= (
        select max(generation) from rule_endings where rule_id = alerts.rule_id)
      limit ${ALERTS_PER_STEP}))`,
  );
  if (alerts.length === ALERTS_PER_STEP) unit.publish(topics.rulesEnded, endings);
  await resolveEnded(unit, alerts, await readEndings(unit.trx, ruleIds));
}

import { type EventRule, type SeriesChange, topics } from '@tocsin/contracts';
import { type Context, groupBy, indexBy, isAnyOf, type Unit } from '@tocsin/runtime';
import { lockRules } from '../rules/locking';
import type { Tables } from '../tables';
import { isRecent, readWatermark, rulesBehind } from '../watermark';
import { evaluate, type Target } from './evaluate';
import { touchedSubjects, triggerOf, watchKey } from './watch';
import { spanOf } from './window';

/** The subjects that have new events which pass the rule's filters and lie inside its window. */
export function touchedTargets(rule: EventRule, changes: readonly SeriesChange[], now: number): Target[] {
  const span = spanOf(rule, now);
  return touchedSubjects(changes, rule.filters, span.from).map((subject) => ({
    rule,
    subject,
    span,
    hasNewEvents: true,
  }));
}

/** Each rule multiplies the subjects of a batch, so they are not all held at once. */
const TARGETS_PER_STEP = 10_000;

export async function evaluateChanges(
  unit: Unit<Tables>,
  changes: readonly SeriesChange[],
  { peers, clock }: Context<Tables>,
): Promise<void> {
  const byWatch = groupBy(changes, watchKey);
  const triggers = [...byWatch.values()].flatMap(([first]) => (first ? triggerOf(first) : []));
  const rules = await lockRules(unit, 'event', isAnyOf('trigger_key', triggers));
  const now = clock.now();
  let targets: Target[] = [];
  for (const rule of rules) {
    for (const target of touchedTargets(rule, byWatch.get(watchKey(rule)) ?? [], now)) {
      if (targets.push(target) < TARGETS_PER_STEP) continue;
      await evaluate(unit, peers, targets, now);
      targets = [];
    }
  }
  await evaluate(unit, peers, targets, now);
}

const STATES_PER_SWEEP = 2000;

/** Re-checks what time alone has changed, now that every event from before that time has been counted. */
export async function sweep(unit: Unit<Tables>, { peers, clock }: Context<Tables>): Promise<void> {
  const counted = await readWatermark(unit.trx, 'event');
  if (!isRecent(counted, unit.now)) return;
  const due = await unit.trx
    .selectFrom('event_states')
    .select(['rule_id', 'subject'])
    .where('check_at', '<=', new Date(counted.at))
    .where('rule_id', 'not in', unit.trx.selectFrom('rules').select('id').where(rulesBehind(counted)))
    .orderBy('check_at')
    .limit(STATES_PER_SWEEP)
    .execute();
  if (due.length === 0) return;

  // This transaction may hold other rules already, so waiting could deadlock. The rest stay due.
  const ids = due.map(({ rule_id }) => rule_id);
  const rules = indexBy(
    await lockRules(unit, 'event', isAnyOf('id', ids), { skipLocked: true }),
    ({ id }) => id,
  );
  const now = clock.now();
  const targets = due.flatMap(({ rule_id, subject }) => {
    const rule = rules.get(rule_id);
    return rule ? { rule, subject, span: spanOf(rule, now), hasNewEvents: false } : [];
  });
  await evaluate(unit, peers, targets, now);
  // The next piece queues behind new events, so that a long sweep delays no alert.
  if (targets.length === STATES_PER_SWEEP) unit.publish(topics.watermarkAggregated, [counted]);
}

import { DAY, type EventRule, internalApi, topics } from '@tocsin/contracts';
import { type Context, invalid, isAnyOf, retentionJob, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { LiveKind, RuleKind } from '../rules/kind';
import { lockRules } from '../rules/locking';
import { nextOrder } from '../rules/order';
import type { Tables } from '../tables';
import { eventBacktester } from './backtest';
import { evaluate } from './evaluate';
import { describeEventRule } from './explain/rule';
import { judgeEvent } from './explain/signal';
import { defineEventRule } from './explain/wording';
import { asTracked } from './reach';
import { markDue } from './states';
import { triggerOf } from './watch';
import { longestSpanMs, spanOf } from './window';

function start({ db, clock, peers, settings, transact }: Context<Tables>): LiveKind<EventRule> {
  function checkLength(rule: EventRule): void {
    const keptMs = settings.TOCSIN_AGGREGATE_RETENTION;
    if (longestSpanMs(rule) <= keptMs) return;
    const cause = `is longer than the ${keptMs / DAY} days that counts are kept (TOCSIN_AGGREGATE_RETENTION)`;
    throw invalid({ field: rule.period ? 'period' : 'window', cause });
  }

  async function evaluateAllSubjects(unit: Unit<Tables>, rule: EventRule): Promise<number> {
    const subjects = await markDue(unit, peers, rule);
    const now = clock.now();
    const span = spanOf(rule, now);
    const targets = subjects.map((subject) => ({ rule, subject, span, hasNewEvents: false }));
    return evaluate(unit, peers, targets, now);
  }

  return {
    triggerOf,
    async activate(unit, rule, previous) {
      const { id: rule_id, enabled } = rule;
      checkLength(rule);
      const order = await nextOrder(unit);
      if (!unit.isDryRun) await peers.call(internalApi.trackRules, [asTracked(rule, order)]);
      if (previous) unit.publish(topics.rulesEdited, [{ rule_id, order }]);

      if (previous && triggerOf(previous) !== triggerOf(rule)) {
        await unit.trx.deleteFrom('event_states').where('rule_id', '=', rule_id).execute();
      }
      if (enabled) await markDue(unit, peers, rule);
      else
        await unit.trx
          .updateTable('event_states')
          .set({ check_at: null, rising_since: null })
          .where('rule_id', '=', rule_id)
          .execute();
    },
    async runNow({ ids }) {
      const total = { rules_evaluated: 0, findings: 0 };
      // A transaction each, so that live evaluation never waits for more than one rule.
      for (const id of ids) {
        await transact(async (unit) => {
          for (const rule of await lockRules(unit, 'event', isAnyOf('id', [id]))) {
            total.findings += await evaluateAllSubjects(unit, rule);
            total.rules_evaluated += 1;
          }
        });
      }
      return total;
    },
    jobs: [
      retentionJob(db, {
        table: 'event_states',
        column: 'touched_at',
        keepMs: settings.TOCSIN_ALERT_RETENTION,
        where: sql`check_at is null`,
      }),
    ],
  };
}

export const eventKind: RuleKind<'event'> = {
  start,
  backtester: eventBacktester,
  define: defineEventRule,
  describe: describeEventRule,
  judge: judgeEvent,
};

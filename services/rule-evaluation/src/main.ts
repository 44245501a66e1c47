import { HOUR, queues, topics } from '@tocsin/contracts';
import { defineService, on, retentionJob } from '@tocsin/runtime';
import { sql } from 'kysely';
import { backtestEndpoint } from './backtest/endpoint';
import { startBalances } from './balance';
import { restartRuleTimers } from './clock-set-back';
import { recordDismissals } from './dismissals';
import { explainEndpoints } from './explain';
import { watchWatermarks } from './health';
import { startKinds } from './kinds';
import { evaluationsEndpoint } from './metric/evaluations';
import { manualRunSettings } from './metric/manual';
import { subscribeToMetrics } from './metric/triggers';
import { followRenames } from './rules/channels';
import { evaluateEndpoint } from './rules/evaluate-endpoint';
import { ruleEndpoints } from './rules/endpoints';
import { upgradeRulesJob } from './rules/upgrade';
import { countAlerts } from './rules/runs';
import { countSignals } from './series/count';
import { startEngine } from './series/engine';
import { UNJUDGED } from './series/prepare';
import { sweepSeries } from './series/sweep';
import { fieldsEndpoint } from './sources/fields';
import { migrations, type Tables } from './tables';
import { DUE_TIMES, startTimer } from './timer';

export const service = defineService<Tables>({
  name: 'rule-evaluation',
  migrations,
  settings: manualRunSettings,
  wire(context) {
    const { db } = context;
    const balances = startBalances(context);
    const engine = startEngine(context);
    const kinds = startKinds(context, engine);
    context.own(startTimer(context));
    return {
      handlers: [
        ...ruleEndpoints(context, kinds),
        evaluateEndpoint(context, kinds),
        backtestEndpoint(context),
        fieldsEndpoint(context),
        evaluationsEndpoint(db),
        ...balances.handlers,
        ...explainEndpoints(context),
      ],
      consumes: [
        [
          queues.events,
          [
            on(topics.eventsAccepted, (unit, events, ids) =>
              countSignals(unit, engine, 'event', events, ids),
            ),
            on(topics.eventWatermarkIngested, (unit, marks) => sweepSeries(unit, engine, 'event', marks)),
          ],
        ],
        [
          queues.logs,
          [
            on(topics.logsAccepted, (unit, logs, ids) => countSignals(unit, engine, 'log', logs, ids)),
            on(topics.logWatermarkIngested, (unit, marks) => sweepSeries(unit, engine, 'log', marks)),
          ],
        ],
        [queues.uploads, subscribeToMetrics(context)],
        [queues.balances, [balances.onBalances]],
        [
          queues.reminders,
          [
            on(topics.channelsRenamed, (unit, renames) => followRenames(unit, context.peers, renames)),
            on(topics.findingsDismissed, recordDismissals),
            on(topics.runsReported, countAlerts),
          ],
        ],
        [queues.wallets, [balances.onWalletsDue]],
      ],
      jobs: [
        ...Object.values(kinds).flatMap(({ jobs }) => jobs),
        upgradeRulesJob(context),
        retentionJob(db, { table: 'old_steps', column: 'expires_at', keepMs: HOUR }),
        ...balances.jobs,
      ],
      agenda: {
        dueTimes: DUE_TIMES,
        unfinished: (now) =>
          sql`${UNJUDGED} union all select from (${DUE_TIMES}) as due (at) where at <= ${now}`,
      },
      onClockSetBack: restartRuleTimers,
      health: watchWatermarks(context),
    };
  },
});

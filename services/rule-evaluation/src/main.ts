import { queues, topics } from '@tocsin/contracts';
import { defineService, on, retentionJob } from '@tocsin/runtime';
import { sql } from 'kysely';
import { backtestEndpoint } from './backtest/endpoint';
import { alertLogEndpoint } from './balance/alert-log-endpoint';
import { evaluateBalances } from './balance/evaluate';
import { featureEndpoints } from './balance/feature-endpoints';
import { continueSweep, walletSweepJob } from './balance/sweep';
import { walletEndpoints } from './balance/wallet-endpoints';
import { restartRuleTimers } from './clock-set-back';
import { recordDismissals } from './dismissals';
import { remindAggregation } from './event/remind';
import { evaluateChanges, sweep } from './event/triggers';
import { explainEndpoints } from './explain';
import { watchWatermarks } from './health';
import { startKinds } from './kinds';
import { collectMatches } from './log/collect';
import { endClearCrossings } from './log/endings';
import { evaluationsEndpoint } from './metric/evaluations';
import { runAfterUploads, runScheduled } from './metric/triggers';
import { followRenames } from './rules/channels';
import { evaluateEndpoint } from './rules/evaluate-endpoint';
import { ruleEndpoints } from './rules/endpoints';
import { upgradeRulesJob } from './rules/upgrade';
import { migrations, type Tables } from './tables';
import { storeWatermark } from './watermark';

export const service = defineService<Tables>({
  name: 'rule-evaluation',
  migrations,
  wire(context) {
    const { db } = context;
    const keepMs = context.settings.TOCSIN_ALERT_RETENTION;
    const kinds = startKinds(context);
    return {
      handlers: [
        ...ruleEndpoints(context, kinds),
        evaluateEndpoint(context, kinds),
        backtestEndpoint(context),
        evaluationsEndpoint(db),
        ...featureEndpoints(context),
        ...walletEndpoints(context),
        alertLogEndpoint(db),
        ...explainEndpoints(context),
      ],
      consumes: [
        [
          queues.events,
          [
            on(topics.eventsAccepted, () => Promise.resolve()),
            on(topics.eventWatermarkIngested, async (unit, watermarks) => {
              await storeWatermark(unit, 'event', watermarks);
            }),
          ],
        ],
        [
          queues.logs,
          [
            on(topics.logsAccepted, collectMatches),
            on(topics.logWatermarkIngested, async (unit, watermarks) => {
              await storeWatermark(unit, 'log', watermarks);
              await endClearCrossings(unit, watermarks);
            }),
          ],
        ],
        [
          queues.uploads,
          [
            on(topics.uploadsFinished, (unit, uploads) => runAfterUploads(unit, uploads, context)),
            on(topics.metricWatermarkAggregated, async (unit, watermarks) => {
              await runScheduled(unit, watermarks, context);
              await storeWatermark(unit, 'metric', watermarks);
            }),
          ],
        ],
        [queues.balances, [on(topics.balancesAccepted, evaluateBalances)]],
        [
          queues.reminders,
          [
            on(topics.channelsRenamed, (unit, renames) => followRenames(unit, context.peers, renames)),
            on(topics.findingsDismissed, recordDismissals),
          ],
        ],
        [queues.wallets, [on(topics.walletsDue, continueSweep)]],
      ],
      jobs: [
        ...Object.values(kinds).flatMap(({ jobs }) => jobs),
        upgradeRulesJob(context),
        walletSweepJob(context),
        retentionJob(db, { table: 'wallets', column: 'touched_at', keepMs, where: sql`not is_configured` }),
        retentionJob(db, { table: 'alert_logs', column: 'created_at', keepMs }),
      ],
      agenda: {
        // A log rule's run does nothing unless something has matched, or its alerts are open.
        dueTimes: sql`
          select check_at from event_states
          union all select next_run_at from rules where kind <> 'log' or id in (select rule_id from log_groups)
            or id in (select rule_id from crossings)`,
      },
      onClockSetBack: restartRuleTimers,
      health: watchWatermarks(context),
    };
  },
});

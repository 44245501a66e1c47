import { topics } from '@tocsin/contracts';
import { type Context, type Handler, type Job, on, retentionJob, type Subscription } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { alertLogEndpoint } from './alert-log-endpoint';
import { evaluateBalances } from './evaluate';
import { featureEndpoints } from './feature-endpoints';
import { createInstruments } from './instruments';
import { continueSweep, expireWalletsJob, walletSweepJob } from './sweep';
import { walletEndpoints } from './wallet-endpoints';

interface Balances {
  handlers: Handler[];
  onBalances: Subscription<Tables>;
  onWalletsDue: Subscription<Tables>;
  jobs: Job[];
}

export function startBalances(context: Context<Tables>): Balances {
  const { db, settings } = context;
  const instruments = createInstruments(context);
  return {
    handlers: [
      ...featureEndpoints(context, instruments),
      ...walletEndpoints(context, instruments),
      alertLogEndpoint(db),
    ],
    onBalances: on(topics.balancesAccepted, (unit, balances) =>
      evaluateBalances(unit, balances, instruments),
    ),
    onWalletsDue: on(topics.walletsDue, (unit, cursors) => continueSweep(unit, cursors, instruments)),
    jobs: [
      walletSweepJob(context, instruments),
      expireWalletsJob(context),
      retentionJob(db, {
        table: 'alert_logs',
        column: 'created_at',
        keepMs: settings.TOCSIN_ALERT_RETENTION,
      }),
    ],
  };
}

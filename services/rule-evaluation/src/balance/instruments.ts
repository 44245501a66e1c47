import type { Finding } from '@tocsin/contracts';
import { type Context, type Unit } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { identify } from './decide';
import type { Place, Report } from './reports';

interface Evaluated {
  wallets: number;
  changes: readonly Report[];
  endings: readonly Finding[];
  seconds: number;
}

/** Each counts and logs once the transaction has committed. */
export interface Instruments {
  noteEvaluation(unit: Unit<Tables>, evaluated: Evaluated): void;
  noteSettings(
    unit: Unit<Tables>,
    entity: 'feature' | 'wallet',
    change: { before?: Place; after?: Place },
  ): void;
}

export function createInstruments({ metrics, log }: Context<Tables>): Instruments {
  const evaluations = metrics.counter('tocsin_balance_evaluations_total', 'Wallets evaluated', []);
  const duration = metrics.seconds(
    'tocsin_balance_evaluation_duration_seconds',
    'Time for a batch of wallets',
    [],
  );
  const stateChanges = metrics.counter('tocsin_balance_state_changes_total', 'Changes of state of wallets', [
    'alert_type',
    'from',
    'to',
  ]);
  const settingsChanges = metrics.counter(
    'tocsin_balance_settings_changes_total',
    'Changes to features and wallets',
    ['entity_type', 'action'],
  );
  return {
    noteEvaluation(unit, { wallets, changes, endings, seconds }) {
      unit.afterCommit(() => {
        evaluations.inc(wallets);
        duration.observe(seconds);
        for (const { check, wallet, from = 'none', to, sequence } of changes) {
          const { tenant_id, environment_id, id: wallet_id } = wallet;
          stateChanges.inc({ alert_type: check.alert_type, from, to });
          log.debug(
            { tenant_id, environment_id, wallet_id, ...identify(check), from, to, sequence },
            'balance.state_changed',
          );
        }
        const counts = { wallets, state_changes: changes.length, alerts_ended: endings.length };
        log[changes.length + endings.length > 0 ? 'info' : 'debug'](counts, 'balance.evaluated');
      });
    },
    noteSettings(unit, entity_type, { before, after }) {
      const { tenant_id, environment_id, id } = after ?? before ?? {};
      const action = after ? (before ? 'updated' : 'created') : 'deleted';
      unit.afterCommit(() => {
        settingsChanges.inc({ entity_type, action });
        log.info({ tenant_id, environment_id, entity_type, id, action }, 'balance.settings_changed');
      });
    },
  };
}

import type { Alert } from '@tocsin/contracts';
import { type Context, messageOf, withDeadline } from '@tocsin/runtime';
import type { Tables } from '../tables';
import type { Profile } from '../tenants/profiles';
import { spendCall } from './budget';
import type { Model, Reply } from './model';
import { promptFor } from './prompt';
import { readRecentAggregates } from './recent-aggregates';

/** A forced summary has this and the model's time before the gateway gives up. */
const AGGREGATES_DEADLINE_MS = 4000;

/** `withheld` says that the model was not asked. */
export type Attempt = Reply | { outcome: 'withheld' };

export type Author = (alert: Alert, settings: Profile['settings'], patienceMs?: number) => Promise<Attempt>;

/** The one way to the model: with the tenant's consent, and within its budget. */
export function createAuthor(context: Context<Tables>, model: Model, budget: number): Author {
  const { db, clock, log, metrics, peers } = context;
  const calls = metrics.counter('tocsin_model_calls_total', 'Calls to the language model', ['outcome']);

  return async (alert, { model_summaries, language }, patienceMs) => {
    if (!model_summaries || !(await spendCall(db, alert.tenant_id, budget, clock.now())))
      return { outcome: 'withheld' };
    const aggregates = await withDeadline(
      AGGREGATES_DEADLINE_MS,
      readRecentAggregates(peers, alert, clock.now()),
      () => new Error('no answer'),
    ).catch(
      (error) =>
        void log.warn(
          { alert: alert.id, cause: messageOf(error) },
          'a summary goes without recent aggregates',
        ),
    );
    const reply = await model.ask(promptFor(alert, language, aggregates), patienceMs);
    calls.inc({ outcome: reply.outcome });
    if (reply.outcome !== 'written')
      log.warn({ alert: alert.id, cause: reply.reason }, 'the language model gave no summary');
    return reply;
  };
}

import { type Alert, type BalanceChange, type Concern, explainApi, type Story } from '@tocsin/contracts';
import { answer, type Context, endsIn, type Handler, stepsOf } from '@tocsin/runtime';
import { makeThreadKey } from '../balances/sequence';
import { readPolicies } from '../policy/store';
import type { Tables } from '../tables';
import { listDeliverySteps } from './delivery-steps';
import { findEnding } from './ending';
import { readChanges, readLog } from './log';
import { explainUnrouted, explainUnroutedChange } from './unrouted';

const step = stepsOf('notification');

export function explainEndpoints({ db, clock }: Context<Tables>): Handler[] {
  const notYet = (what: string): Story =>
    endsIn(
      'waiting',
      step(
        clock.now(),
        'behind',
        `${what} has not reached the notification service yet. It waits in the queue, and is routed as soon as it does.`,
      ),
    );

  async function explainAlert(alert: Alert, concern: Concern): Promise<Story> {
    const now = clock.now();
    const known = await db
      .selectFrom('routed_alerts')
      .select('state')
      .where('id', '=', alert.id)
      .executeTakeFirst();
    if (!known?.state) return notYet('The alert');
    const { deliveries, omitted } = await readLog(db, alert);
    const steps = deliveries.flatMap((delivery) => listDeliverySteps(delivery, now));
    if (omitted)
      steps.push(
        step(
          omitted,
          'omitted',
          `Some deliveries are left out here. GET /api/v1/deliveries?alert_id=${alert.id} lists all.`,
        ),
      );

    const ending = findEnding(alert, deliveries, concern, now);
    const isBehind = known.state.seen.version < alert.version && ending?.status !== 'told';
    if (ending && !isBehind) return { steps, ending };
    const rest = isBehind
      ? notYet("The alert's latest change")
      : explainUnrouted(
          alert,
          concern,
          (await readPolicies(db, [alert.tenant_id], now))(alert.tenant_id),
          now,
        );
    return { steps: [...steps, ...rest.steps], ending: rest.ending };
  }

  async function explainChange(change: BalanceChange): Promise<Story> {
    const [now, key] = [clock.now(), makeThreadKey(change)];
    const row = await db
      .selectFrom('balance_threads')
      .select('thread')
      .where('key', '=', key)
      .executeTakeFirst();
    const later = await readChanges(db, change.tenant_id, key, change.timestamp);
    const deliveries = later.filter(({ sequence }) => sequence === change.sequence);
    const ending = findEnding(
      undefined,
      deliveries,
      { about: change.alert_status === 'ok' ? 'end' : 'call' },
      now,
    );
    if (ending) return { steps: deliveries.flatMap((one) => listDeliverySteps(one, now)), ending };
    return (row?.thread?.sequence ?? 0) < change.sequence
      ? notYet('The change')
      : explainUnroutedChange(change);
  }

  return [
    answer(explainApi.followDeliveries, ({ body }) =>
      'alert' in body ? explainAlert(body.alert, body.concern) : explainChange(body.change),
    ),
  ];
}

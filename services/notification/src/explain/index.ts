import { type Alert, type BalanceChange, type Concern, explainApi, type Story } from '@tocsin/contracts';
import { answer, type Context, endsIn, type Handler, stepsOf } from '@tocsin/runtime';
import { readRoutes } from '../policy/policy';
import { threadKeyOf } from '../routing/balance-changes';
import type { Tables } from '../tables';
import { deliverySteps } from './delivery-steps';
import { endingOf } from './ending';
import { readChanges, readLog } from './log';
import { unroutedAlert, unroutedChange } from './unrouted';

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

  async function ofAlert(alert: Alert, concern: Concern): Promise<Story> {
    const now = clock.now();
    const known = await db
      .selectFrom('known_alerts')
      .select('body')
      .where('key', '=', alert.id)
      .executeTakeFirst();
    if (!known?.body) return notYet('The alert');
    const { deliveries, omitted } = await readLog(db, alert);
    const steps = deliveries.flatMap((delivery) => deliverySteps(delivery, deliveries, now));
    if (omitted)
      steps.push(
        step(
          omitted,
          'omitted',
          `Some deliveries are left out here. GET /api/v1/deliveries?alert_id=${alert.id} lists all.`,
        ),
      );

    const ending = endingOf(alert, deliveries, concern, now);
    const isBehind = known.body.version < alert.version && ending?.status !== 'told';
    if (ending && !isBehind) return { steps, ending };
    const rest = isBehind
      ? notYet("The alert's latest change")
      : unroutedAlert(alert, concern, await readRoutes(db, [alert.tenant_id]), now);
    return { steps: [...steps, ...rest.steps], ending: rest.ending };
  }

  async function ofChange(change: BalanceChange): Promise<Story> {
    const [now, key] = [clock.now(), threadKeyOf(change)];
    const row = await db
      .selectFrom('balance_threads')
      .select('thread')
      .where('key', '=', key)
      .executeTakeFirst();
    const later = await readChanges(db, key, change.timestamp);
    const deliveries = later.filter(({ sequence }) => sequence === change.sequence);
    const ending = endingOf(
      undefined,
      deliveries,
      { about: change.alert_status === 'ok' ? 'end' : 'call' },
      now,
    );
    if (ending) return { steps: deliveries.flatMap((one) => deliverySteps(one, deliveries, now)), ending };
    return (row?.thread?.sequence ?? 0) < change.sequence ? notYet('The change') : unroutedChange(change);
  }

  return [
    answer(explainApi.followDeliveries, ({ body }) =>
      'alert' in body ? ofAlert(body.alert, body.concern) : ofChange(body.change),
    ),
  ];
}

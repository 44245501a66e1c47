import { explainApi } from '@tocsin/contracts';
import { answer, type Context, type Handler } from '@tocsin/runtime';
import { refusalKeyOf } from '../refusals';
import type { Tables } from '../tables';
import { findSignals } from './find';
import { acceptedSteps, omittedStep, refusedStep } from './wording';

export function explainEndpoints({ db, clock }: Context<Tables>): Handler[] {
  return [
    answer(explainApi.findSignals, async ({ body: { tenant_id, id } }) => {
      const [{ found, hasMore }, refusals] = await Promise.all([
        findSignals(db, tenant_id, id),
        db.selectFrom('refusals').selectAll().where('key', '=', refusalKeyOf(tenant_id, id)).execute(),
      ]);
      return {
        signals: found.map((one) => ({ ...one, steps: acceptedSteps(one) })),
        steps: [...refusals.map(refusedStep), ...(hasMore ? [omittedStep(found.length, clock.now())] : [])],
      };
    }),
  ];
}

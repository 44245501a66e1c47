import { type Alert, api } from '@tocsin/contracts';
import { answer, type Context, type Handler, type Unit } from '@tocsin/runtime';
import { findAlert } from '../alerts/store';
import type { Tables } from '../tables';

const SUMMARIES_KEPT = 20;

/** For a locked alert whose summary is about to be replaced. */
export async function keepSummary({ trx }: Unit<Tables>, { id, version, summary }: Alert): Promise<void> {
  await trx.insertInto('earlier_summaries').values({ alert_id: id, version, summary }).execute();
  const ofAlert = trx.selectFrom('earlier_summaries').select('version').where('alert_id', '=', id);
  await trx
    .deleteFrom('earlier_summaries')
    .where('alert_id', '=', id)
    .where('version', 'in', ofAlert.orderBy('version', 'desc').offset(SUMMARIES_KEPT))
    .execute();
}

export function historyEndpoint({ db }: Context<Tables>): Handler {
  return answer(api.listAlertSummaries, async (call) => {
    const alert = await findAlert(db, call);
    const earlier = await db
      .selectFrom('earlier_summaries')
      .select('summary')
      .where('alert_id', '=', alert.id)
      // The alert's own may have been replaced since it was read.
      .where('version', '<', alert.version)
      .orderBy('version')
      .execute();
    return { summaries: [...earlier, alert].map(({ summary }) => summary) };
  });
}

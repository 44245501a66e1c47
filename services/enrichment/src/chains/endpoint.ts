import { type Alert, api, chainMember } from '@tocsin/contracts';
import { answer, type Context, type Handler, indexBy, isAnyOf, type Slice, sliceOf } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import { findAlert, readAlerts } from '../alerts/store';
import type { Tables } from '../tables';

const DEFAULT_MEMBERS = 500;

interface Totals {
  chain_id: string;
  root_alert_id: string;
  total: number;
}

async function readChain(
  db: Kysely<Tables>,
  alert: Alert,
  slice: Slice,
): Promise<{ members: Alert[] } & Totals> {
  const nodes = sql`from chain_nodes where chain_id = own.chain_id`;
  const { rows } = await sql<Totals & { ids: string[] }>`
    select chain_id,
      (select id ${nodes} order by depth, serial limit 1) as root_alert_id,
      (select count(*) ${nodes}) as total,
      array(select id ${nodes} order by depth, serial limit ${slice.limit} offset ${slice.offset}) as ids
    from chain_nodes own where id = ${alert.id}`.execute(db);
  if (!rows[0])
    return { chain_id: alert.id, root_alert_id: alert.id, total: 1, members: [alert].slice(slice.offset) };
  const { ids, ...totals } = rows[0];
  const members = await readAlerts(db, db.selectFrom('alerts').where(isAnyOf('id', ids)), { isBrief: true });
  const byId = indexBy(members, ({ id }) => id);
  return { ...totals, members: ids.flatMap((id) => byId.get(id) ?? []) };
}

/** Reads from one snapshot, so that an adoption cannot come between the total and the members. */
export function chainEndpoint({ db }: Context<Tables>): Handler {
  return answer(api.getAlertChain, async (call) => {
    const alert = await findAlert(db, call);
    const { members, ...chain } = await db
      .transaction()
      .setIsolationLevel('repeatable read')
      .execute((trx) => readChain(trx, alert, sliceOf({ limit: DEFAULT_MEMBERS, ...call.query })));
    const alerts = members.map((member) =>
      chainMember.parse({ ...member, parent_alert_id: null, depth: 1, ...member.metadata.chain }),
    );
    return { ...chain, alerts };
  });
}

import { randomUUID } from 'node:crypto';
import { api, type Caller, DEFAULT_ENVIRONMENT, type Feature } from '@tocsin/contracts';
import {
  answer,
  answerChange,
  audit,
  checkIfMatch,
  type Context,
  type Exchange,
  found,
  type Handler,
  insertRows,
  keepWithinQuota,
  ownedBy,
  Problem,
  readPage,
  requireTenant,
  type Unit,
  withIsoTimes,
} from '@tocsin/runtime';
import type { Kysely } from 'kysely';
import type { Tables } from '../tables';
import { type Addressed, addressedBy, theOnly } from './addressing';
import type { Instruments } from './instruments';
import { continueSweep } from './sweep';

type Row = Tables['features'];

async function lockFeature(trx: Kysely<Tables>, call: Addressed): Promise<Row> {
  return found(
    theOnly(await trx.selectFrom('features').selectAll().where(addressedBy(call)).forUpdate().execute()),
    'feature',
  );
}

export function featureEndpoints({ db, transact }: Context<Tables>, instruments: Instruments): Handler[] {
  /** Every change is audited, and the environment's wallets are judged by it straight away. */
  async function putInForce(
    unit: Unit<Tables>,
    caller: Caller,
    change: { before?: Feature; after: Feature } | { before: Feature },
  ): Promise<void> {
    audit(unit, caller, 'feature', change);
    instruments.noteSettings(unit, 'feature', change);
    const { tenant_id, environment_id } = 'after' in change ? change.after : change.before;
    await continueSweep(unit, [{ tenant_id, environment_id }], instruments);
  }

  async function update(
    unit: Unit<Tables>,
    call: Addressed & Pick<Exchange, 'request'>,
    changes: Partial<Pick<Row, 'name' | 'alert_settings'>>,
  ): Promise<Feature> {
    const row = await lockFeature(unit.trx, call);
    checkIfMatch(call, withIsoTimes(row));
    const updated = { ...row, ...changes, updated_at: new Date(unit.now) };
    await insertRows(unit.trx, 'features', [updated], { replaceOn: ['tenant_id', 'environment_id', 'id'] });
    const after = withIsoTimes(updated);
    await putInForce(unit, call.caller, { before: withIsoTimes(row), after });
    return after;
  }

  async function read(call: Addressed): Promise<Feature> {
    return withIsoTimes(
      found(
        theOnly(await db.selectFrom('features').selectAll().where(addressedBy(call)).execute()),
        'feature',
      ),
    );
  }

  return [
    answerChange(transact, api.createFeature, async (unit, { caller, tenant, body }) => {
      const { id = randomUUID(), environment_id = DEFAULT_ENVIRONMENT, name, alert_settings } = body;
      const at = new Date(unit.now);
      const row = {
        id,
        tenant_id: requireTenant(tenant),
        environment_id,
        name,
        alert_settings,
        created_at: at,
        updated_at: at,
      };
      const { numInsertedOrUpdatedRows } = await unit.trx
        .insertInto('features')
        .values(row)
        .onConflict((conflict) => conflict.doNothing())
        .executeTakeFirst();
      if (!numInsertedOrUpdatedRows) throw new Problem(409, 'id: the environment has a feature with that id');
      keepWithinQuota(unit, 'features', row.tenant_id);
      const after = withIsoTimes(row);
      await putInForce(unit, caller, { after });
      return after;
    }),

    answer(api.listFeatures, async ({ tenant, query }) => {
      const { environment_id, has_alert_settings } = query;
      const matching = db
        .selectFrom('features')
        .selectAll()
        .where(ownedBy(tenant))
        .where((where) => where.and({ environment_id }))
        .$if(has_alert_settings !== undefined, (all) =>
          all.where('alert_settings', has_alert_settings ? 'is not' : 'is', null),
        )
        .orderBy('tenant_id')
        .orderBy('environment_id')
        .orderBy('id');
      const { rows, counts } = await readPage(matching, query);
      return { features: rows.map(withIsoTimes), ...counts };
    }),

    answer(api.getFeature, read),
    answer(api.getAlertSettings, read),
    answerChange(transact, api.replaceFeature, (unit, call) =>
      update(unit, call, { name: call.body.name, alert_settings: call.body.alert_settings }),
    ),
    ...[api.createAlertSettings, api.replaceAlertSettings].map((endpoint) =>
      answerChange(transact, endpoint, (unit, call) =>
        update(unit, call, { alert_settings: call.body.alert_settings }),
      ),
    ),

    answerChange(transact, api.deleteFeature, async (unit, call) => {
      const before = withIsoTimes(await lockFeature(unit.trx, call));
      await unit.trx.deleteFrom('features').where(addressedBy(call)).execute();
      await putInForce(unit, call.caller, { before });
    }),
  ];
}

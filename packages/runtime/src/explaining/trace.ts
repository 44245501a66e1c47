import { explainApi, type ServiceName } from '@tocsin/contracts';
import { sql } from 'kysely';
import type { RuntimeDatabase, RuntimeTables } from '../database/tables';
import { answer, type Handler } from '../http/handler';
import { truncate } from '../text';
import { parkedSince } from '../turns/parked';
import { stepsOf } from './steps';

const ITEMS_SEARCHED = 1000;
const BYTES_SEARCHED = 64 * 1024;
const ITEMS_SHOWN = 3;

/** The ways in which JSON commonly has this member. An id may have been sent as a number. */
function spellingsOf(field: string, value: string): Buffer[] {
  const values = [JSON.stringify(value), ...(/^\d+$/.test(value) ? [`${value},`, `${value}}`] : [])];
  return values
    .flatMap((one) => [`"${field}":${one}`, `"${field}": ${one}`])
    .map((text) => Buffer.from(text));
}

/** The inbox says exactly when a service took a message in, so nothing need be stored for each of its items. */
export function traceEndpoint(service: ServiceName, db: RuntimeDatabase): Handler {
  const step = stepsOf(service);
  return answer(explainApi.trace, async ({ body }) => {
    const { tenant_id, with_unowned = false, message_id, field, value, since = 0 } = body;
    const taken = message_id
      ? await db
          .selectFrom('inbox')
          .select('received_at')
          .where('message_id', '=', message_id)
          .executeTakeFirst()
      : undefined;
    const spellings = value === undefined ? [] : spellingsOf(field, value);
    const { rows } = await sql<Pick<RuntimeTables['set_aside'], 'id' | 'reason' | 'created_at'>>`
      select id, reason, created_at from (
        select * from set_aside
        where (tenant_id = ${tenant_id} or (${with_unowned} and tenant_id is null)) and created_at >= ${new Date(since)}
        order by created_at desc limit ${ITEMS_SEARCHED}) as newest
      where exists (
        select from unnest(${spellings}::bytea[]) as spelling
        where position(spelling in substring(body for ${BYTES_SEARCHED}::int)) > 0)
      order by created_at desc limit ${ITEMS_SHOWN}`.execute(db);
    return {
      taken_at: taken?.received_at.getTime() ?? null,
      parked_since: taken ? null : await parkedSince(db, tenant_id),
      set_aside: rows.reverse().map(({ id, reason, created_at }) => {
        const text = `The ${service} service set aside an item with this ${field} (${truncate(reason, 500)}). Once the cause is gone, POST /api/v1/set-aside/${service}.${id}/replay processes it again.`;
        return step(created_at, 'set_aside', text);
      }),
    };
  });
}

import { internalApi } from '@tocsin/contracts';
import { listed, ownedBy, type Peers, Problem, quoted, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import type { Owned, Tables } from '../tables';

type Row = Tables['channels'];

const MAX_FORMER_NAMES = 20;
const MAX_USERS_NAMED = 10;

/** The oldest are kept, since only what release 0.1.0 stored refers to a channel by name. */
export function listFormerNames(previous: Row | undefined, name: string): string[] {
  if (!previous) return [];
  const names = new Set([...previous.former_names, previous.name]);
  names.delete(name);
  return [...names].slice(0, MAX_FORMER_NAMES);
}

export async function refuseTakenName(
  { trx }: Unit<Tables>,
  { id, tenant_id }: Owned,
  name: string,
): Promise<void> {
  const other = await trx
    .selectFrom('channels')
    .select('id')
    .where(ownedBy(tenant_id))
    .where('name', '=', name)
    .where('id', '<>', id)
    .executeTakeFirst();
  if (other) throw new Problem(409, 'name: the tenant has a channel of that name');
}

export async function refuseIfInUse(
  { trx }: Unit<Tables>,
  peers: Peers,
  { id, tenant_id, name, former_names }: Row,
): Promise<void> {
  const { rows } = await sql<{ kind: string; name: string }>`
    select 'route' as kind, body ->> 'name' as name from routes
    where ${ownedBy(tenant_id)} and jsonb_path_exists(body::jsonb, 'strict $.**.channels[*] ? (@ == $id)', ${JSON.stringify({ id })}, true)
    union all select 'the fallback of channel', name from channels where ${ownedBy(tenant_id)} and fallback = ${id}`.execute(
    trx,
  );
  const rules = await peers.call(internalApi.findRulesUsingChannel, {
    tenant_id,
    id,
    names: [name, ...former_names],
  });
  const users = [...rows, ...rules.map((rule) => ({ kind: 'rule', name: rule }))].slice(0, MAX_USERS_NAMED);
  if (users.length === 0) return;
  const named = listed(users.map((user) => `${user.kind} ${quoted(user.name)}`));
  throw new Problem(409, `the channel is in use by ${named}; take it out there first`);
}

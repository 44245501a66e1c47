import { type FieldError, internalApi, type Rule } from '@tocsin/contracts';
import { groupBy, isAnyOf, isOutage, type Peers, rowsOf, unique, type Unit } from '@tocsin/runtime';
import { type Expression, sql, type SqlBool } from 'kysely';
import type { z } from 'zod';
import type { StoredRule, Tables } from '../tables';

type Channel = z.output<typeof internalApi.findChannels.answer>[number];
type ChannelsByTenant = Map<string, Channel[]>;

export function toShownRule({ channel_ids, generation, former_names, ...rule }: StoredRule): Rule {
  return rule;
}

export async function findChannels(
  peers: Peers,
  owners: readonly { tenant_id: string }[],
): Promise<ChannelsByTenant> {
  const tenants = unique(owners.map(({ tenant_id }) => tenant_id));
  const channels = tenants.length > 0 ? await peers.call(internalApi.findChannels, tenants) : [];
  return groupBy(channels, ({ tenant_id }) => tenant_id);
}

/** The ids of the channels that a rule names, and an error for each name that no channel has now. */
export async function resolveChannels(
  peers: Peers,
  rule: Rule,
): Promise<{ channel_ids: string[]; errors: FieldError[] }> {
  const known = (await findChannels(peers, rule.channels.length > 0 ? [rule] : [])).get(rule.tenant_id) ?? [];
  const errors: FieldError[] = [];
  const channel_ids = rule.channels.map((name, at) => {
    const channel = known.find((one) => one.name === name);
    if (channel) return channel.id;
    const renamed = known.find(({ former_names }) => former_names?.includes(name));
    const remedy = renamed ? `it is now called "${renamed.name}"` : 'create it first, or name another';
    errors.push({ field: `channels.${at}`, cause: `there is no channel named "${name}"; ${remedy}` });
    return name;
  });
  return { channel_ids, errors };
}

/** The rule with its channels' present names. It looks each up as notification does when it routes an alert. */
function withPresentNames(rule: StoredRule, channels: ChannelsByTenant): StoredRule {
  const known = channels.get(rule.tenant_id) ?? [];
  const found = rule.channels.map((name, at) => {
    const reference = rule.channel_ids?.[at] ?? name;
    return (
      known.find((one) => one.id === reference) ??
      known.find((one) => one.name === reference) ??
      known.find((one) => one.former_names?.includes(reference)) ?? { id: reference, name }
    );
  });
  return { ...rule, channels: found.map(({ name }) => name), channel_ids: found.map(({ id }) => id) };
}

/** The stored names follow a rename a moment later, so they are shown only while notification is down. */
export async function showPresentNames<Row extends { body: StoredRule }>(
  peers: Peers,
  rows: readonly Row[],
): Promise<Row[]> {
  const naming = rows.map(({ body }) => body).filter(({ channels }) => channels.length > 0);
  const channels = await findChannels(peers, naming).catch((error): ChannelsByTenant => {
    if (!isOutage(error)) throw error;
    return new Map();
  });
  return rows.map((row) => ({ ...row, body: withPresentNames(row.body, channels) }));
}

/** Locks these rules and stores their channels' ids and present names. Returns the rules' ids. */
export async function refreshRules(
  { trx }: Unit<Tables>,
  which: Expression<SqlBool>,
  channels: ChannelsByTenant,
): Promise<string[]> {
  const rows = await trx
    .selectFrom('rules')
    .select(['id', 'body'])
    .where(which)
    .orderBy('id')
    .forNoKeyUpdate()
    .execute();
  const changed = rows.flatMap(({ id, body: before }) => {
    const body = withPresentNames(before, channels);
    return JSON.stringify(body) === JSON.stringify(before) ? [] : { id, body };
  });
  if (changed.length > 0) {
    await sql`
      with changed as (
        update rules set body = fresh.body from ${rowsOf('rules', changed)} as fresh
        where rules.id = fresh.id returning rules.tenant_id)
      update rule_sets set revision = gen_random_uuid() where tenant_id in (table changed)`.execute(trx);
  }
  return rows.map(({ id }) => id);
}

/** Findings carry the stored names, so that evaluation never waits for notification. */
export async function followRenames(
  unit: Unit<Tables>,
  peers: Peers,
  renames: readonly { tenant_id: string }[],
): Promise<void> {
  const channels = await findChannels(peers, renames);
  await refreshRules(unit, isAnyOf('tenant_id', channels.keys()), channels);
}

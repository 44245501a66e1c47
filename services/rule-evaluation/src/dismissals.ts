import type { Dismissal } from '@tocsin/contracts';
import { groupBy, indexBy, isAnyOf, unique, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { nameCheck } from './balance/decide';
import { lockWallets, saveWallets, walletKey } from './balance/wallets';
import { planRule } from './engine/plan';
import { makeStateKey } from './series/rule-sets';
import { listSubjectFields } from './series/wording';
import { makeSeriesKey } from './sources/selection';
import type { Tables } from './tables';

type Of<Kind> = Extract<Dismissal, { kind: Kind }>;

type OfRule = Exclude<Dismissal, { kind: 'balance' }>;

/** A rule that still holds after one more window says so then, even if no signal has come. */
async function repeatAfterWindow({ trx }: Unit<Tables>, dismissals: OfRule[]): Promise<void> {
  if (dismissals.length === 0) return;
  const ids = dismissals.map(({ rule_id }) => rule_id);
  const rows = await trx
    .selectFrom('rules')
    .select(['id', 'body', 'selection_id'])
    .where(isAnyOf('id', ids))
    .execute();
  const rules = indexBy(rows, ({ id }) => id);
  const repeats = dismissals.flatMap(({ rule_id, tenant_id, subject, group, at }) => {
    const { body: rule, selection_id: id } = rules.get(rule_id) ?? {};
    if (!rule || !id || rule.kind === 'metric') return [];
    const labels = listSubjectFields(rule).map((field) => (group ? (group[field] ?? null) : subject));
    const repeat_at = at + planRule(rule).timing.lengthMs;
    return { key: makeSeriesKey({ id, rule }, tenant_id, labels), state: makeStateKey(rule), repeat_at };
  });
  for (const { key, state, repeat_at } of repeats.sort((a, b) => (a.key < b.key ? -1 : 1)))
    await sql`
      update series set due_at = least(due_at, ${new Date(repeat_at)}),
        states = jsonb_set(states::jsonb, array[${state}, 'repeatAt'], to_jsonb(${repeat_at}::bigint))
      where key = ${key} and states -> ${state}::text ->> 'level' <> 'ok'`.execute(trx);
}

/** The wallet's next balance is reported if it is still low, though its state stays the same. */
async function repeatAtNextBalance(unit: Unit<Tables>, dismissals: Of<'balance'>[]): Promise<void> {
  if (dismissals.length === 0) return;
  const checks = dismissals.map(({ tenant_id, environment_id, wallet_id: id, alert_type, feature_id }) => {
    const place = { tenant_id, environment_id, id };
    return { key: walletKey(place), place, check: nameCheck({ alert_type, feature_id: feature_id ?? null }) };
  });
  const wallets = await lockWallets(unit, new Map(checks.map(({ key, place }) => [key, place])));
  const byWallet = groupBy(checks, ({ key }) => key);
  await saveWallets(
    unit,
    [...wallets].map(([key, wallet]) => ({
      ...wallet,
      dismissed: unique([
        ...(wallet.dismissed ?? []),
        ...(byWallet.get(key) ?? []).map(({ check }) => check),
      ]),
    })),
  );
}

export async function recordDismissals(unit: Unit<Tables>, dismissals: readonly Dismissal[]): Promise<void> {
  await repeatAfterWindow(
    unit,
    dismissals.filter((one) => one.kind !== 'balance'),
  );
  await repeatAtNextBalance(
    unit,
    dismissals.filter((one) => one.kind === 'balance'),
  );
}

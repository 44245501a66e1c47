import type { Dismissal } from '@tocsin/contracts';
import { groupBy, indexBy, isAnyOf, rowsOf, unique, type Unit } from '@tocsin/runtime';
import { sql } from 'kysely';
import { nameCheck } from './balance/decide';
import { lockWallets, saveWallets, walletKey } from './balance/wallets';
import { spanOf } from './event/window';
import { lockRules } from './rules/locking';
import type { Tables } from './tables';

type Of<Kind> = Extract<Dismissal, { kind: Kind }>;

/** A rule that still holds after one more window says so then, even if no event has come. */
async function repeatAfterWindow(unit: Unit<Tables>, dismissals: Of<'event'>[]): Promise<void> {
  if (dismissals.length === 0) return;
  const ids = dismissals.map(({ rule_id }) => rule_id);
  const rules = indexBy(await lockRules(unit, 'event', isAnyOf('id', ids)), ({ id }) => id);
  const repeats = dismissals.flatMap(({ rule_id, subject, at }) => {
    const rule = rules.get(rule_id);
    if (!rule) return [];
    return {
      rule_id,
      subject: rule.scope === 'tenant' ? '' : (subject ?? ''),
      repeat_at: new Date(at + spanOf(rule, at).lengthMs),
    };
  });
  await sql`
    update event_states as state set repeat_at = given.repeat_at, check_at = least(state.check_at, given.repeat_at)
    from ${rowsOf('event_states', repeats)} as given
    where (state.rule_id, state.subject) = (given.rule_id, given.subject) and state.level <> 'ok'`.execute(
    unit.trx,
  );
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
    dismissals.filter((one) => one.kind === 'event'),
  );
  await repeatAtNextBalance(
    unit,
    dismissals.filter((one) => one.kind === 'balance'),
  );
}

import type { BalanceChange } from '@tocsin/contracts';
import { digestOf, indexBy } from '@tocsin/runtime';
import type { Policy } from '../policy/policy';
import type { Recipient } from '../policy/recipients';
import type { Reason } from '../routing/reasons';
import { matchRoutes } from '../routing/stages/match-routes';
import { toBalanceView } from './view';

/** The changes of one wallet against one feature or threshold. */
export interface BalanceThread {
  tenant_id: string;
  /** The highest sequence number that has been passed on. */
  sequence: number;
  held: BalanceChange[];
  /** The channels that have heard of the present dip, and so must hear of its end. */
  told: string[];
}

interface Threaded extends Pick<BalanceChange, 'tenant_id' | 'environment_id'> {
  alert_type: string;
  wallet: { id: string };
  feature?: { id: string };
}

export function makeThreadKey({ tenant_id, environment_id, wallet, alert_type, feature }: Threaded): string {
  return digestOf(tenant_id, environment_id, wallet.id, alert_type, feature?.id ?? '');
}

export interface Released {
  change: BalanceChange;
  recipients: { channel: Recipient; reason: Reason }[];
}

/** Only programs get these. They act on them, so no later stage of routing holds, mutes or merges one. */
function findRecipients(
  change: BalanceChange,
  told: readonly string[],
  policy: Policy,
): Released['recipients'] {
  const routes = matchRoutes(toBalanceView(change, change.wallet.id, change.alert_status), policy);
  const candidates: Released['recipients'] = [
    ...told.map((id) => ({ channel: policy.findChannel(id), reason: { code: 'told_of_dip' } as const })),
    ...routes
      .toReversed()
      .flatMap(({ name, channels }) =>
        channels.map((channel) => ({ channel, reason: { code: 'route', route: name } as const })),
      ),
  ];
  return [...indexBy(candidates, ({ channel }) => channel.id).values()].filter(
    ({ channel }) => channel.kind.isProgram,
  );
}

/** Passes changes on in sequence, holding back those after a gap unless `giveUp` says to wait no longer. */
export function release(
  before: BalanceThread,
  arrived: readonly BalanceChange[],
  policy: Policy,
  giveUp: boolean,
): { thread: BalanceThread; released: Released[] } {
  let { sequence, told } = before;
  const held = [...before.held, ...arrived].sort((a, b) => a.sequence - b.sequence);
  const released: Released[] = [];
  for (let change = held[0]; change && (giveUp || change.sequence <= sequence + 1); change = held[0]) {
    held.shift();
    // The count starts again when a feature or wallet is deleted and made anew.
    sequence = change.sequence === 1 ? 1 : Math.max(sequence, change.sequence);
    const recipients = findRecipients(change, told, policy);
    if (recipients.length > 0) released.push({ change, recipients });
    told = change.alert_status === 'ok' ? [] : recipients.map(({ channel }) => channel.id);
  }
  return { thread: { ...before, sequence, held, told }, released };
}

import { MINUTE } from '@tocsin/contracts';
import { type Context, type Fault, isAnyOf } from '@tocsin/runtime';
import type { Tables } from '../tables';
import type { Vault } from './vault';

/** For a channel that another replica was saving during the last look, by its own clock. */
const OVERLAP_MS = MINUTE;

/** Looks for channels that were saved under another secret key. After the first time, only those saved since are opened. */
export function watchUnreadableChannels(
  { db, clock }: Context<Tables>,
  vault: Vault,
): () => Promise<Fault[]> {
  let unreadable: string[] = [];
  let savedSince = new Date(0);

  return async () => {
    const now = clock.now();
    const channels = await db
      .selectFrom('channels')
      .select(['id', 'sealed_config'])
      .where((where) => where.or([where('updated_at', '>=', savedSince), isAnyOf('id', unreadable)]))
      .execute();
    unreadable = channels.flatMap(({ id, sealed_config }) => (vault.canOpen(id, sealed_config) ? [] : id));
    savedSince = new Date(now - OVERLAP_MS);
    if (unreadable.length === 0) return [];
    const subject = unreadable.length === 1 ? '1 channel was' : `${unreadable.length} channels were`;
    return [
      {
        code: 'unreadable_channels',
        detail: `${subject} saved under another secret key, and cannot be decrypted`,
      },
    ];
  };
}

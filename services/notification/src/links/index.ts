import { DAY, LINK_PATH } from '@tocsin/contracts';
import { type Context, type Handler, publicUrlOf } from '@tocsin/runtime';
import type { LinksOf } from '../messages/message';
import type { Tables } from '../tables';
import { linkEndpoint } from './endpoint';
import { type Grant, signToken } from './token';

const LIFETIMES: Record<Grant['purpose'], number> = { read: 30 * DAY, acknowledge: 7 * DAY };

export interface Links {
  /** The links for a message to this channel. The same arguments give the same links, so a retry does too. */
  of(channelId: string, issuedAt: number): LinksOf;
  handlers: Handler[];
}

export function createLinks(context: Context<Tables>, key: Buffer): Links {
  const base = publicUrlOf(context.settings) + LINK_PATH;
  return {
    of:
      (channelId, issuedAt) =>
      (id, target = 'alert') => {
        const linkTo = (purpose: Grant['purpose']): string =>
          base + signToken({ target, id, channelId, purpose, expiresAt: issuedAt + LIFETIMES[purpose] }, key);
        return { alert: linkTo('read'), acknowledge: linkTo('acknowledge') };
      },
    handlers: [linkEndpoint(context, key)],
  };
}

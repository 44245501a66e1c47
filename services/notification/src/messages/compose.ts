import type { Template } from '@tocsin/contracts';
import { digestWording } from '../digests/wording';
import { composeBatch } from './batch';
import type { LinksOf, Message } from './message';
import { composeNotice } from './notice';
import type { Wording } from './wording';

/** The one place where a message becomes words, for every channel that people read. */
export function compose(message: Message, template: Template | null, linksOf: LinksOf): Wording {
  switch (message.kind) {
    case 'notice':
      return composeNotice(message.notice, template, linksOf);
    case 'batch':
      return composeBatch(message.batch, template, linksOf);
    case 'digest':
      return digestWording(message.notice, linksOf);
    case 'balance':
      throw new Error('a change of balance is sent to programs only, and has no wording');
  }
}

import { truncate } from '@tocsin/runtime';
import MailComposer from 'nodemailer/lib/mail-composer';
import { findThread } from '../../messages/message';
import type { Sending } from '../channel';
import { oneLine } from '../plain-text';
import { renderHtml } from './html';
import { digestLetter, toLetter } from './letter';
import { renderText } from './text';

const MAX_SUBJECT_LENGTH = 200;

/** The whole MIME message. */
export function compose(sending: Sending<'email'>): Promise<Buffer> {
  const { id, now, message, linksOf, config } = sending;
  const letter =
    message.kind === 'digest' ? digestLetter(message.notice.digest, linksOf) : toLetter(sending.wording());
  const domain = config.from.split('@').at(-1);
  // Every mail about an alert or an incident answers the same mail, which is never sent, so any of them can arrive first.
  const threadId = findThread(message);
  const thread = threadId && `<alert.${threadId}@${domain}>`;
  const mail = new MailComposer({
    from: { name: 'Tocsin', address: config.from },
    to: config.to,
    subject: truncate(oneLine(letter.title), MAX_SUBJECT_LENGTH),
    messageId: `<${id}@${domain}>`,
    inReplyTo: thread,
    references: thread,
    date: new Date(now),
    headers: { 'Auto-Submitted': 'auto-generated', 'X-Auto-Response-Suppress': 'All' },
    text: renderText(letter),
    html: renderHtml(letter),
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return mail.compile().build();
}

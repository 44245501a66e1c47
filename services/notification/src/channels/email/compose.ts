import { truncate } from '@tocsin/runtime';
import MailComposer from 'nodemailer/lib/mail-composer';
import type { Sending } from '../channel';
import { oneLine } from '../plain-text';
import { htmlOf } from './html';
import { digestLetter, letterOf } from './letter';
import { textOf } from './text';

const MAX_SUBJECT_LENGTH = 200;

/** The whole MIME message. */
export function compose(sending: Sending<'email'>): Promise<Buffer> {
  const { id, now, message, linksOf, config } = sending;
  const letter =
    message.kind === 'digest' ? digestLetter(message.notice.digest, linksOf) : letterOf(sending.wording());
  const domain = config.from.split('@').at(-1);
  // Every mail about an alert answers the same mail, which is never sent, so any of them can arrive first.
  const thread = message.kind === 'notice' ? `<alert.${message.notice.data.id}@${domain}>` : undefined;
  const mail = new MailComposer({
    from: { name: 'Tocsin', address: config.from },
    to: config.to,
    subject: truncate(oneLine(letter.title), MAX_SUBJECT_LENGTH),
    messageId: `<${id}@${domain}>`,
    inReplyTo: thread,
    references: thread,
    date: new Date(now),
    headers: { 'Auto-Submitted': 'auto-generated', 'X-Auto-Response-Suppress': 'All' },
    text: textOf(letter),
    html: htmlOf(letter),
    disableFileAccess: true,
    disableUrlAccess: true,
  });
  return mail.compile().build();
}

import type { Telling } from '@tocsin/contracts';
import { sumBy } from '@tocsin/runtime';
import { nameChange, type Message, type Notice } from '../messages/message';
import type { Wording } from '../messages/wording';

function nameNotice(notice: Notice): Telling['told'] {
  const { occasion } = notice;
  return occasion === undefined || occasion === 'unanswered' || occasion === 'test'
    ? nameChange(notice)
    : occasion;
}

function toText({ title, body, fields, lines, more }: Wording): string {
  const parts = [title, body, ...fields.map(({ name, value }) => `${name}: ${value}`)];
  return [...parts, ...lines.map(({ text }) => text), more].filter(Boolean).join('\n');
}

/** A message as a simulation reports it. */
export function describeSimulated(message: Message, word: (message: Message) => Wording): Telling[] {
  if (message.kind === 'balance') {
    const { change } = message;
    const title = `${change.feature?.name ?? change.alert_type} (${change.wallet.id})`;
    return [{ told: change.alert_status, title, count: 1, text: '', body: change }];
  }
  const wording = word(message);
  const text = toText(wording);
  if (message.kind === 'digest') {
    const { digest } = message.notice;
    const count = sumBy(digest.sections, (section) => section.count);
    return [{ told: 'digest', title: wording.title, count, text, body: digest }];
  }
  if (message.kind === 'notice') {
    const { notice } = message;
    return [{ told: nameNotice(notice), title: notice.data.title, count: 1, text, body: notice.data }];
  }

  const { cause, count, shown } = message.batch;
  // What a rate limit merges depends on milliseconds, so it is reported as if it had not been merged.
  if (cause === 'backlog' && count === shown.length)
    return shown.flatMap((notice) => describeSimulated({ kind: 'notice', notice }, word));
  return [{ told: nameNotice(shown[0]), title: wording.title, count, text, body: shown[0].data }];
}

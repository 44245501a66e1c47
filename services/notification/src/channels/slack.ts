import { chunks, truncate } from '@tocsin/runtime';
import { type Field, listAllLinks, type Wording } from '../messages/wording';
import type { Answer } from '../outbound/http';
import type { ChannelKind, SendResult } from './channel';
import { judgeStatus } from './provider';

const MAX_LENGTHS = { header: 150, body: 3000, field: 1000, line: 200 };
/** A longer field gets the whole width. */
const MAX_COLUMN_LENGTH = 80;
const FIELDS_PER_SECTION = 10;

const MARKS: Record<Wording['tone'], string> = {
  critical: '🔴',
  important: '🟠',
  standard: '🟡',
  info: '🔵',
  acknowledged: '⚪',
  resolved: '🟢',
};

/** The words with which Slack says that a webhook will never work again. */
const GONE =
  /^(no_service|no_active_hooks|invalid_token|team_disabled|channel_not_found|channel_is_archived)$/;

function plain(text: string, maxLength: number): object {
  return { type: 'plain_text', text: truncate(text, maxLength), emoji: false };
}

/** Rich text, because mrkdwn has no escape for `*`, `_` or a backtick in a link's label. */
function link(label: string, url: string): object {
  return { type: 'link', url, text: truncate(label, MAX_LENGTHS.line).replace(/\s+/g, ' ') };
}

function toList(lines: Wording['lines']): object {
  const items = lines.map(({ text, url }) => ({ type: 'rich_text_section', elements: [link(text, url)] }));
  return { type: 'rich_text', elements: [{ type: 'rich_text_list', style: 'bullet', elements: items }] };
}

/** Not buttons: Slack reports a click on one to an app, which an incoming webhook does not have. */
function toRow(links: Wording['links']): object {
  const row = links.flatMap(({ label, url }) => [{ type: 'text', text: ' · ' }, link(label, url)]).slice(1);
  return { type: 'rich_text', elements: [{ type: 'rich_text_section', elements: row }] };
}

function composeBlocks(wording: Wording): object {
  const { tone, title, body, fields, lines, more } = wording;
  const links = listAllLinks(wording);
  const toText = ({ name, value }: Field): object => plain(`${name}\n${value}`, MAX_LENGTHS.field);
  const cells = fields.filter(({ value }) => value.length <= MAX_COLUMN_LENGTH).map(toText);
  const wide = fields.filter(({ value }) => value.length > MAX_COLUMN_LENGTH).map(toText);
  return {
    // What a phone's notification shows. Slack reads mentions in it, unless these three are escaped.
    text: truncate(title, MAX_LENGTHS.line)
      .replaceAll('&', '&amp;')
      .replaceAll('<', '&lt;')
      .replaceAll('>', '&gt;'),
    mrkdwn: false,
    // Slack would otherwise fetch the links, ours and any in a signal's text.
    unfurl_links: false,
    unfurl_media: false,
    blocks: [
      { type: 'header', text: plain(`${MARKS[tone]} ${title}`, MAX_LENGTHS.header) },
      body && { type: 'section', text: plain(body, MAX_LENGTHS.body) },
      lines.length > 0 && toList(lines),
      more && { type: 'section', text: plain(more, MAX_LENGTHS.line) },
      ...chunks(cells, FIELDS_PER_SECTION).map((section) => ({ type: 'section', fields: section })),
      ...wide.map((text) => ({ type: 'section', text })),
      links.length > 0 && toRow(links),
    ].filter(Boolean),
  };
}

export function judgeSlackAnswer(reply: Answer): SendResult {
  const word = reply.text.trim();
  const result = judgeStatus(reply, word ? `HTTP ${reply.status}: ${word}` : undefined);
  if (result.outcome === 'retry' || (result.outcome === 'sent' && word === 'ok')) return result;
  return { outcome: 'final', answer: result.answer, gone: reply.status === 410 || GONE.test(word) };
}

export const slack: ChannelKind<'slack'> = {
  pace: { burst: 3, everyMs: 1050, identifyDestination: ({ url }) => url },
  lists: 20,
  async send(sending, { outbound }) {
    const body = JSON.stringify(composeBlocks(sending.wording()));
    return judgeSlackAnswer(await outbound.post(sending.config.url, body));
  },
};

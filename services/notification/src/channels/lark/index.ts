import { createHmac } from 'node:crypto';
import { z } from 'zod';
import type { Message } from '../../messages/message';
import type { Answer } from '../../outbound/http';
import type { ChannelKind, SendResult } from '../channel';
import { replyIn } from '../provider';
import { larkCard } from './card';
import { logElements } from './log-entries';

/** Lark makes the timestamp and secret the key, and signs an empty message. */
export function larkSignature(timestamp: string, secret: string): string {
  return createHmac('sha256', `${timestamp}\n${secret}`).digest('base64');
}

const replyShape = z.object({
  code: z.number().optional(),
  StatusCode: z.number().optional(),
  msg: z.string().optional(),
});

/** Lark refuses with HTTP 200 as often as not: only code 0 in the body is a success. */
export function judgeLarkAnswer(reply: Answer): SendResult {
  const { status, retryAfter } = reply;
  const { code, StatusCode, msg } = replyIn(reply, replyShape) ?? {};
  const verdict = code ?? StatusCode;
  const answer =
    verdict === undefined
      ? `HTTP ${status} without a Lark code`
      : `Lark code ${verdict}${msg ? `: ${msg}` : ''}`;
  if (verdict === 0) return { outcome: 'sent', answer };

  // 9499 also means a malformed card; only its text tells the two apart.
  const throttled =
    status === 429 || verdict === 11232 || (verdict === 9499 && /too many request/i.test(msg ?? ''));
  const mayPass = throttled || verdict === undefined || status >= 500;
  return mayPass ? { outcome: 'retry', answer, retryAfter, throttled } : { outcome: 'final', answer };
}

function showEntries(message: Message, language: string): object[] {
  if (message.kind !== 'notice' || message.notice.type !== 'alert.opened') return [];
  return logElements(message.notice.data, language);
}

export const lark: ChannelKind<'lark'> = {
  // At most 5 in any second and 97 in any minute; Lark allows 5 and 100.
  pace: { burst: 4, everyMs: 640, identifyDestination: ({ url }) => url },
  lists: 20,
  async send(sending, { outbound }) {
    const { url, secret, keyword } = sending.config;
    const wording = sending.wording();
    const card = larkCard(wording, { entries: showEntries(sending.message, wording.language), keyword });
    // Signed on every attempt, because Lark takes a signature for an hour only.
    const timestamp = String(Math.floor(sending.now / 1000));
    const signature = secret ? { timestamp, sign: larkSignature(timestamp, secret) } : {};
    const body = JSON.stringify({ ...signature, msg_type: 'interactive', card });
    return judgeLarkAnswer(await outbound.post(url, body));
  },
};

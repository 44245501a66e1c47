import { z } from 'zod';
import type { Wording } from '../messages/wording';
import type { Answer } from '../outbound/http';
import type { ChannelKind, SendResult } from './channel';
import { detailsOf, joinWithin, type SizeOf, urlsOf } from './plain-text';
import { judgeStatus, replyIn, urlUnder } from './provider';

/** The words may take two billed parts. The link comes on top. */
const MAX_GSM_SEPTETS = 2 * 153;
const MAX_UCS2_UNITS = 2 * 67;

/** One character from outside this alphabet turns the whole message into UCS-2. */
const GSM_TEXT = /^[\n -_a-~£¥¤€§¡¿ÄÅÆÇÉÑÖØÜßàäåæèéìñòöøùüΓΔΘΛΞΠΣΦΨΩ]*$/;
const septetsOf: SizeOf = (text) => text.length + (text.match(/[[\\\]^{|}~€]/g)?.length ?? 0);

const QUEUE_FULL = 21611;
const MESSAGING_SERVICE = /^MG[\da-fA-F]{32}$/;

function withPlainPunctuation(text: string): string {
  return text
    .replaceAll('…', '...')
    .replace(/[‘’`]/g, "'")
    .replace(/[“”«»]/g, '"')
    .replace(/[–—·•]/g, '-');
}

function bodyOf(wording: Wording): string {
  const parts = [wording.title, ...detailsOf({ ...wording, fields: [] })];
  const plain = joinWithin(parts.map(withPlainPunctuation), '\n', MAX_GSM_SEPTETS, septetsOf);
  const words = GSM_TEXT.test(plain) ? plain : joinWithin(parts, '\n', MAX_UCS2_UNITS);
  // The last link is the one to acknowledge, if there is one, and its page shows the alert too.
  return [words || '-', ...urlsOf(wording).slice(-1)].join('\n');
}

const refusal = z.object({ code: z.int(), message: z.string() });

export function judgeTwilioAnswer(reply: Answer): SendResult {
  const error = replyIn(reply, refusal);
  if (!error) return judgeStatus(reply);
  const answer = `Twilio code ${error.code}: ${error.message}`;
  if (error.code !== QUEUE_FULL) return judgeStatus(reply, answer);
  return { outcome: 'retry', answer, retryAfter: reply.retryAfter, throttled: true };
}

export const sms: ChannelKind<'sms'> = {
  lists: 5,
  // A long number sends one part a second, and a full message in UCS-2 has five with its link.
  pace: {
    burst: 10,
    everyMs: 5000,
    destinationOf: ({ url, account_sid, auth_token, from }) => `${url} ${account_sid} ${auth_token} ${from}`,
  },

  async send(sending, { outbound }) {
    const { url, account_sid, auth_token, from, to } = sending.config;
    const sender = MESSAGING_SERVICE.test(from) ? 'MessagingServiceSid' : 'From';
    const reply = await outbound.post(
      urlUnder(url, `/Accounts/${account_sid}/Messages.json`),
      new URLSearchParams({ [sender]: from, To: to, Body: bodyOf(sending.wording()) }).toString(),
      {
        'content-type': 'application/x-www-form-urlencoded',
        authorization: `Basic ${Buffer.from(`${account_sid}:${auth_token}`).toString('base64')}`,
      },
    );
    return judgeTwilioAnswer(reply);
  },
};

import { z } from 'zod';
import type { Wording } from '../messages/wording';
import type { Answer } from '../outbound/http';
import type { ChannelKind, SendResult } from './channel';
import {
  countCharacters,
  joinWithin,
  listDetails,
  listUrls,
  type Measure,
  oneLine,
  shorten,
} from './plain-text';
import { judgeStatus, replyIn, urlUnder } from './provider';

/** The words may take two billed parts. The links come on top. */
const MAX_GSM_SEPTETS = 2 * 153;
const MAX_UCS2_UNITS = 2 * 67;
const MAX_RUNBOOK_LENGTH = 100;
const MAX_LINES = 5;

/** One character from outside this alphabet turns the whole message into UCS-2. */
const GSM_TEXT = /^[\n -_a-~£¥¤€§¡¿ÄÅÆÇÉÑÖØÜßàäåæèéìñòöøùüΓΔΘΛΞΠΣΦΨΩ]*$/;
const countSeptets: Measure = (text) => text.length + (text.match(/[[\\\]^{|}~€]/g)?.length ?? 0);

const QUEUE_FULL = 21611;
const MESSAGING_SERVICE = /^MG[\da-fA-F]{32}$/;

function withPlainPunctuation(text: string): string {
  return text
    .replaceAll('…', '...')
    .replace(/[‘’`]/g, "'")
    .replace(/[“”«»]/g, '"')
    .replace(/[–—·•]/g, '-');
}

/** The title has half of the room if it needs that, however many details there are. */
function fit([title = '', ...details]: string[], budget: number, measure: Measure): string {
  const reserved = Math.min(measure(oneLine(title)), budget / 2);
  const rest = joinWithin(details, '\n', budget - reserved - '\n'.length, measure);
  const below = rest && `\n${rest}`;
  return (shorten(oneLine(title), budget - measure(below), measure) + below).trim();
}

function composeText(wording: Wording): string {
  const { title, lines } = wording;
  // A list needs the room for its lines.
  const fields = wording.fields.filter(
    ({ isEssential, value }) => isEssential && lines.length === 0 && !title.includes(value),
  );
  const parts = [title, ...listDetails({ ...wording, fields }, MAX_LINES)];
  const plain = fit(parts.map(withPlainPunctuation), MAX_GSM_SEPTETS, countSeptets);
  const words = GSM_TEXT.test(plain) ? plain : fit(parts, MAX_UCS2_UNITS, countCharacters);
  // Without its label, which could turn the message into UCS-2.
  const runbook = wording.runbook?.url ?? '';
  // The last link is the one to acknowledge, if there is one, and its page shows the alert too.
  return [words || '-', runbook.length <= MAX_RUNBOOK_LENGTH && runbook, listUrls(wording).at(-1)]
    .filter(Boolean)
    .join('\n');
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
  lists: MAX_LINES,
  // A long number sends one part a second, and a full message in UCS-2 has five with its link.
  pace: {
    burst: 10,
    everyMs: 5000,
    identifyDestination: ({ url, account_sid, auth_token, from }) =>
      `${url} ${account_sid} ${auth_token} ${from}`,
  },

  async send(sending, { outbound }) {
    const { url, account_sid, auth_token, from, to } = sending.config;
    const sender = MESSAGING_SERVICE.test(from) ? 'MessagingServiceSid' : 'From';
    const reply = await outbound.post(
      urlUnder(url, `/Accounts/${account_sid}/Messages.json`),
      new URLSearchParams({ [sender]: from, To: to, Body: composeText(sending.wording()) }).toString(),
      {
        'content-type': 'application/x-www-form-urlencoded',
        authorization: `Basic ${Buffer.from(`${account_sid}:${auth_token}`).toString('base64')}`,
      },
    );
    return judgeTwilioAnswer(reply);
  },
};

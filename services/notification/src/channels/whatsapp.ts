import { z } from 'zod';
import type { Wording } from '../messages/wording';
import type { Answer } from '../outbound/http';
import type { ChannelKind, SendResult } from './channel';
import { joinWithin, listDetails, listUrls, oneLine, shorten } from './plain-text';
import { judgeStatus, replyIn, urlUnder } from './provider';

/** Meta allows 1,024 characters once a template is filled in. The rest is for the template's own words. */
const MAX_PARAMETERS_LENGTH = 900;
const MAX_TITLE_LENGTH = 150;
const MAX_LINES = 10;

/** The other codes are about the message, the template or the account, and need a person. */
const PASSING_ERRORS: Record<number, 'rate limit' | 'outage'> = {
  4: 'rate limit', // of the app
  80007: 'rate limit', // of the business account
  130429: 'rate limit', // of the sending number
  131056: 'rate limit', // to one recipient
  131000: 'outage', // cause unknown
  131016: 'outage', // service unavailable
  131057: 'outage', // account in maintenance
};

/** Meta refuses a parameter that is empty, or has a newline, a tab or a run of spaces. */
function composeParameters(wording: Wording): object[] {
  const link = listUrls(wording).at(-1) ?? '-';
  const title = shorten(oneLine(wording.title), MAX_TITLE_LENGTH) || '-';
  const room = MAX_PARAMETERS_LENGTH - title.length - link.length;
  const { runbook } = wording;
  const ending = runbook && runbook.url.length < room / 2 ? ` | ${runbook.label}: ${runbook.url}` : '';
  const details = (joinWithin(listDetails(wording, MAX_LINES), ' | ', room - ending.length) || '-') + ending;
  return [title, details, link].map((text) => ({ type: 'text', text }));
}

const acceptance = z.object({ messages: z.array(z.object({ id: z.string() })).min(1) });

const refusal = z.object({
  error: z.object({
    code: z.int(),
    message: z.string().default(''),
    error_data: z.object({ details: z.string() }).optional().catch(undefined),
  }),
});

export function judgeWhatsAppAnswer(reply: Answer): SendResult {
  const { status, retryAfter } = reply;
  const error = replyIn(reply, refusal)?.error;
  if (!error) {
    const verdict = judgeStatus(reply);
    if (verdict.outcome !== 'sent' || replyIn(reply, acceptance)) return verdict;
    return { outcome: 'retry', answer: `HTTP ${status} without a message id` };
  }

  const answer = `WhatsApp code ${error.code}: ${error.error_data?.details ?? error.message}`;
  const cause = PASSING_ERRORS[error.code];
  if (cause === 'rate limit') return { outcome: 'retry', answer, retryAfter, throttled: true };
  if (cause === 'outage') return { outcome: 'retry', answer, retryAfter };
  return status < 300 ? { outcome: 'final', answer } : judgeStatus(reply, answer);
}

export const whatsapp: ChannelKind<'whatsapp'> = {
  lists: 5,
  // The limit from one number to one recipient.
  pace: {
    burst: 10,
    everyMs: 6000,
    identifyDestination: ({ url, access_token, phone_number_id, to }) =>
      `${url} ${access_token} ${phone_number_id} ${to}`,
  },

  async send(sending, { outbound }) {
    const { url, access_token, phone_number_id, to, template_name, template_language } = sending.config;
    // Free text would only reach someone who has written to the number in the last day.
    const template = {
      name: template_name,
      language: { code: template_language },
      components: [{ type: 'body', parameters: composeParameters(sending.wording()) }],
    };
    const reply = await outbound.post(
      urlUnder(url, `/${phone_number_id}/messages`),
      JSON.stringify({ messaging_product: 'whatsapp', to, type: 'template', template }),
      { authorization: `Bearer ${access_token}` },
    );
    return judgeWhatsAppAnswer(reply);
  },
};

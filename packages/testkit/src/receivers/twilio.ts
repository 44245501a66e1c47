import { randomBytes } from 'node:crypto';
import { type Clock, systemClock } from '@tocsin/runtime';
import { jsonReply, type Received, type Receiver, type Reply, startReceiver } from './receiver';

const VERSION = '/2010-04-01';
const NUMBERS = { from: '+12025550100', to: '+12025550142' };
const SENDERS = [NUMBERS.from, '55501', 'Acme Ops'];
const MESSAGING_SERVICE = `MG${'0a'.repeat(16)}`;
const MAX_BODY_LENGTH = 1600;

// GSM 03.38 in the order of its table. The characters of the extension take two septets.
const GSM_BASIC =
  '@£$¥èéùìòÇ\nØø\rÅåΔ_ΦΓΛΩΠΨΣΘΞÆæßÉ !"#¤%&\'()*+,-./0123456789:;<=>?' +
  '¡ABCDEFGHIJKLMNOPQRSTUVWXYZÄÖÑÜ§¿abcdefghijklmnopqrstuvwxyzäöñüà';
const GSM_EXTENSION = '\f^{}\\[~]|€';

interface Bill {
  encoding: 'GSM-7' | 'UCS-2';
  parts: number;
}

export interface Twilio extends Receiver {
  config: { type: 'sms'; url: string; account_sid: string; auth_token: string } & typeof NUMBERS;
  /** Of each accepted message. */
  bills: Bill[];
  texts: string[];
}

function billFor(body: string): Bill {
  const extended = [...body].filter((character) => !GSM_BASIC.includes(character));
  if (!extended.every((character) => GSM_EXTENSION.includes(character))) {
    return { encoding: 'UCS-2', parts: body.length <= 70 ? 1 : Math.ceil(body.length / 67) };
  }
  const septets = body.length + extended.length;
  return { encoding: 'GSM-7', parts: septets <= 160 ? 1 : Math.ceil(septets / 153) };
}

function refusal(code: number, message: string, status = 400): Reply {
  return jsonReply(status, { code, message, status });
}

const newId = (prefix: string): string => prefix + randomBytes(16).toString('hex');

/** An account with a sender of each kind. It sends a part each second and queues `queueSeconds` of them. */
export async function startTwilio(clock: Clock = systemClock, queueSeconds = 36_000): Promise<Twilio> {
  const account = { account_sid: newId('AC'), auth_token: newId('') };
  const login = `Basic ${btoa(`${account.account_sid}:${account.auth_token}`)}`;
  const bills: Bill[] = [];
  const texts: string[] = [];
  let busyUntil = 0;

  function answer({ method, path, headers, body }: Received): Reply {
    if (headers.authorization !== login) return refusal(20003, 'Authenticate', 401);
    if (method !== 'POST' || path !== `${VERSION}/Accounts/${account.account_sid}/Messages.json`) {
      return refusal(20404, 'No such resource', 404);
    }
    const isForm = headers['content-type']?.startsWith('application/x-www-form-urlencoded');
    const {
      To,
      From = '',
      MessagingServiceSid,
      Body,
    } = Object.fromEntries(new URLSearchParams(isForm ? body : ''));
    if (!To) return refusal(21604, "A 'To' number is required");
    if (!/^\+[1-9]\d{6,14}$/.test(To)) return refusal(21211, "Invalid 'To' number");
    if (MessagingServiceSid !== MESSAGING_SERVICE && !SENDERS.includes(From))
      return refusal(21606, "The 'From' number is not one of this account");
    if (!Body) return refusal(21602, 'A body is required');
    if (Body.length > MAX_BODY_LENGTH) return refusal(21617, 'The body is over 1600 characters');

    const bill = billFor(Body);
    const queuedMs = Math.max(busyUntil - clock.now(), 0) + bill.parts * 1000;
    if (queuedMs > queueSeconds * 1000) return refusal(21611, "The queue of the 'From' number is full");
    busyUntil = clock.now() + queuedMs;

    bills.push(bill);
    texts.push(Body);
    return jsonReply(201, { sid: newId('SM'), status: 'queued', num_segments: String(bill.parts) });
  }

  const receiver = await startReceiver(VERSION, answer);
  const config = { type: 'sms', url: receiver.url, ...account, ...NUMBERS } as const;
  return Object.assign(receiver, { config, bills, texts });
}

import { createECDH } from 'node:crypto';
import { HOUR, SECOND } from '@tocsin/contracts';
import { createMemo, keyOf } from '@tocsin/runtime';
import { encrypt, getVapidHeaders, type Urgency } from 'web-push';
import { findThread } from '../messages/message';
import type { Wording } from '../messages/wording';
import type { Answer } from '../outbound/http';
import { isInternetName } from '../outbound/targets';
import type { ChannelKind, Config, Sending, SendResult, Tools } from './channel';
import { joinWithin, listDetails, listUrls, type Measure, oneLine, shorten } from './plain-text';
import { judgeStatus, quoteRefusal } from './provider';

const ENCODING = 'aes128gcm';
const KEY_PURPOSE = 'web push';
/** Apple wants a new token at most once an hour. One stays valid for longer, since clocks differ. */
const TOKEN_REUSE_MS = HOUR;
const TOKEN_LIFETIME_MS = 2 * HOUR;
/** Long enough for a phone that is off for the night. */
const TTL_SECONDS = 12 * 3600;
/** The standard promises 3,993 bytes, but some routes carry less. */
const MAX_PAYLOAD_BYTES = 2400;
const MAX_TITLE_BYTES = 300;
const MAX_RUNBOOK_BYTES = 500;
const MAX_LINES = 20;

const URGENCIES: Record<Wording['tone'], Urgency> = {
  critical: 'high',
  important: 'high',
  standard: 'normal',
  info: 'low',
  acknowledged: 'normal',
  resolved: 'normal',
};

/** What a browser subscribes with, as its `applicationServerKey`. */
export function vapidPublicKey(tools: Pick<Tools, 'keyFor'>): string {
  const pair = createECDH('prime256v1');
  pair.setPrivateKey(tools.keyFor(KEY_PURPOSE));
  return pair.getPublicKey('base64url');
}

/** Apple refuses a contact that is not a name on the internet. Mail to the stand-in reaches nobody. */
function chooseContact(publicUrl: string): string {
  const { hostname } = new URL(publicUrl);
  return isInternetName(hostname) ? `https://${hostname}` : 'mailto:tocsin@example.com';
}

const tokens = createMemo<{ signedAt: number; header: string }>(1000);

function authorize({ config, now }: Sending<'push'>, tools: Tools): string {
  const signer = [new URL(config.url).origin, chooseContact(tools.publicUrl), vapidPublicKey(tools)] as const;
  const token = tokens(keyOf(...signer), () => ({ signedAt: -Infinity, header: '' }));
  if (now < token.signedAt || now - token.signedAt >= TOKEN_REUSE_MS) {
    const privateKey = tools.keyFor(KEY_PURPOSE).toString('base64url');
    const expiry = Math.floor((now + TOKEN_LIFETIME_MS) / SECOND);
    token.header = getVapidHeaders(...signer, privateKey, ENCODING, expiry).Authorization;
    token.signedAt = now;
  }
  return token.header;
}

const bytesInJson: Measure = (text) => Buffer.byteLength(JSON.stringify(text)) - '""'.length;

function composePayload(wording: Wording, tag: string, publicUrl: string): string {
  const [url = publicUrl, acknowledge_url] = listUrls(wording);
  const title = shorten(oneLine(wording.title), MAX_TITLE_BYTES, bytesInJson) || '-';
  const { runbook } = wording;
  const runbook_url = runbook && bytesInJson(runbook.url) <= MAX_RUNBOOK_BYTES ? runbook.url : undefined;
  const around = (body: string): string =>
    JSON.stringify({ title, body, url, acknowledge_url, runbook_url, tag });
  const room = MAX_PAYLOAD_BYTES - Buffer.byteLength(around(''));
  return around(joinWithin(listDetails(wording, MAX_LINES), '\n', room, bytesInJson));
}

/** Nothing when the browser's key is no point on the curve. */
function encryptFor({ p256dh, auth }: Config<'push'>, payload: string): Buffer | undefined {
  try {
    return encrypt(p256dh, auth, payload, ENCODING).cipherText;
  } catch {
    return undefined;
  }
}

export function judgePushAnswer(reply: Answer): SendResult {
  if (reply.status !== 404 && reply.status !== 410) return judgeStatus(reply, quoteRefusal(reply));
  return { outcome: 'final', answer: `HTTP ${reply.status}: the subscription has ended`, gone: true };
}

export const push: ChannelKind<'push'> = {
  lists: 5,
  // Google takes 240 a minute and 5,000 an hour for one device.
  pace: { burst: 20, everyMs: 1000, identifyDestination: ({ url }) => url },

  async send(sending, tools) {
    const { config, message } = sending;
    const wording = sending.wording();
    // On the screen, news of an alert or an incident replaces the older by its tag.
    const tag = findThread(message) ?? sending.id;

    const body = encryptFor(config, composePayload(wording, tag, tools.publicUrl));
    if (!body) return { outcome: 'final', answer: 'p256dh and auth are not the keys of a subscription' };
    const headers = {
      authorization: authorize(sending, tools),
      'content-type': 'application/octet-stream',
      'content-encoding': ENCODING,
      ttl: String(TTL_SECONDS),
      urgency: URGENCIES[wording.tone],
    };
    return judgePushAnswer(await tools.outbound.post(config.url, body, headers));
  },
};

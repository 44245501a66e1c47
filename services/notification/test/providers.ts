import { randomUUID } from 'node:crypto';
import { ManualClock } from '@tocsin/runtime';
import { closeIn } from '@tocsin/testkit';
import { deriveKey } from '../src/keys';
import { createOutbound } from '../src/outbound/http';
import { rangesSetting } from '../src/outbound/targets';

let closeOwned;
export const own = closeIn((close) => (closeOwned = close));
/** Test files may share this module, so each gives this to its own `afterEach`. */
export const closeFakes = () => closeOwned();

export const ALERT_ID = '7b0e4c52-3a1f-4d6b-9c80-5f2e1a9d7c33';
export const ALERT_URL = `https://alerts.example.com/alerts/${ALERT_ID}`;
export const ACKNOWLEDGE_URL = `https://alerts.example.com/acknowledge/${'aB3-x_'.repeat(20)}`;

export const keyFor = (purpose) => deriveKey('a secret key for tests', purpose);

const WORDING = {
  language: 'en',
  tone: 'critical',
  title: 'Disk full on db-1',
  body: 'Only 2% is free.',
  fields: [{ name: 'Service', value: 'storage' }],
  lines: [],
  more: '',
  links: [
    { label: 'Open', url: ALERT_URL },
    { label: 'Acknowledge', url: ACKNOWLEDGE_URL },
  ],
};

export function noticeOf(type, { occasion = undefined, ...alert } = {}) {
  const data = { id: ALERT_ID, service: 'storage', alert_type: 'disk', priority_level: 'critical', ...alert };
  return { kind: 'notice', notice: { type, timestamp: '2024-03-01T09:00:00.000Z', data, occasion } };
}

export function answerOf(status, body: unknown = '', retryAfter = undefined) {
  return { status, retryAfter, text: typeof body === 'string' ? body : JSON.stringify(body) };
}

/** A kind of channel and the fake of its provider, on one clock. */
export async function connect(kind, startFake) {
  const clock = new ManualClock(Date.parse('2024-03-01T09:00:00Z'));
  const fake = own(await startFake(clock));
  const outbound = own(createOutbound(rangesSetting.parse('127.0.0.1')));

  function send({ wording = {}, config = {}, tools = {}, ...rest } = {}) {
    const sending = {
      id: randomUUID(),
      now: clock.now(),
      message: noticeOf('alert.opened'),
      config: { ...fake.config, ...config },
      wording: () => ({ ...WORDING, ...wording }),
      ...rest,
    };
    return kind.send(sending, { outbound, keyFor, publicUrl: 'http://127.0.0.1:8080', ...tools });
  }

  /** Sends, with the request changed on its way to the fake. */
  function sendAltered(alter) {
    function post(url, body, headers) {
      const request = { url, body, headers };
      const altered = { ...request, ...alter(request) };
      return outbound.post(altered.url, altered.body, altered.headers);
    }
    return send({ tools: { outbound: { post } } });
  }

  return { clock, fake, send, sendAltered };
}

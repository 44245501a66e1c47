import { createHmac, randomBytes } from 'node:crypto';
import { type Batch, chooseLinks, type LinksOf, type Message, type Notice } from '../messages/message';
import type { Answer } from '../outbound/http';
import type { ChannelKind, Config, SendResult } from './channel';

/** Writing the alert is most of the work, so its JSON is used where that is at hand. */
function toNoticeBody(notice: Notice, linksOf: LinksOf, group?: object): string {
  const { type, timestamp, data, occasion, json = JSON.stringify(data) } = notice;
  const [before, after] = [
    { type, timestamp },
    { links: chooseLinks(notice, linksOf), occasion, group },
  ];
  return `${JSON.stringify(before).slice(0, -1)},"data":${json},${JSON.stringify(after).slice(1)}`;
}

/** Shaped as a notice, so that a receiver which knows nothing of groups still gets the foremost alert. */
function toGroupBody({ cause, incident, count, shown }: Batch, linksOf: LinksOf): string {
  return toNoticeBody({ ...shown[0], incident }, linksOf, {
    cause,
    labels: incident?.labels ?? {},
    count,
    alerts: shown.map(({ data }) => data),
    incident_id: incident?.id,
    incident_number: incident?.number,
    incident_status: incident?.status,
  });
}

function toBody(message: Message, linksOf: LinksOf): string {
  switch (message.kind) {
    case 'notice': {
      const { notice } = message;
      const { incident } = notice;
      // All messages of a grouped route have one shape, however few alerts they are about.
      return incident?.route_id
        ? toGroupBody({ cause: 'group', incident, count: 1, shown: [notice] }, linksOf)
        : toNoticeBody(notice, linksOf);
    }
    case 'batch':
      return toGroupBody(message.batch, linksOf);
    case 'digest':
      return JSON.stringify(message.notice);
    case 'balance':
      return JSON.stringify(message.change);
  }
}

function secretsAt(now: number, { secret, outgoing }: Config<'webhook'>): string[] {
  return [secret ?? '', ...(outgoing && outgoing.until > now ? [outgoing.secret] : [])];
}

/** As Standard Webhooks says. Its library hashes in JavaScript, which is many times slower; the tests verify with it. */
function sign(id: string, timestamp: string, body: Buffer, secret: string): string {
  const key = Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
  return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.`).update(body).digest('base64')}`;
}

export function judgeWebhookAnswer({ status, retryAfter, text }: Answer): SendResult {
  if (status >= 200 && status < 300) return { outcome: 'sent', answer: `HTTP ${status}` };
  const detail = status >= 300 && status < 400 ? 'redirects are not followed' : text.trim();
  const answer = detail ? `HTTP ${status}: ${detail}` : `HTTP ${status}`;
  if (status === 410) return { outcome: 'final', answer, gone: true };
  return { outcome: 'retry', answer, retryAfter, throttled: status === 429 };
}

export const webhook: ChannelKind<'webhook'> = {
  isProgram: true,
  tracksAlerts: true,
  lists: 20,
  makeSecret: () => `whsec_${randomBytes(32).toString('base64')}`,
  async send({ id, config, now, message, linksOf }, { outbound }) {
    // Encoded once, for the signature, the length and the socket.
    const body = Buffer.from(toBody(message, linksOf));
    const timestamp = String(Math.floor(now / 1000));
    const signatures = secretsAt(now, config).map((secret) => sign(id, timestamp, body, secret));
    const answer = await outbound.post(config.url, body, {
      'webhook-id': id,
      'webhook-timestamp': timestamp,
      'webhook-signature': signatures.join(' '),
    });
    return judgeWebhookAnswer(answer);
  },
};

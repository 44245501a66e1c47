import {
  createDecipheriv,
  createECDH,
  createPublicKey,
  type ECDH,
  hkdfSync,
  randomBytes,
  randomUUID,
  verify,
} from 'node:crypto';
import { type Clock, systemClock } from '@tocsin/runtime';
import { z } from 'zod';
import { jsonReply, type Received, type Receiver, type Reply, startReceiver } from './receiver';

const MAX_BODY_BYTES = 4096;
const DAY_MS = 86_400_000;

const pushHeaders = z.object({
  'content-encoding': z.literal('aes128gcm'),
  ttl: z.string().regex(/^\d+$/),
  urgency: z.enum(['very-low', 'low', 'normal', 'high']).optional(),
  topic: z
    .string()
    .regex(/^[\w-]{1,32}$/)
    .refine((topic) => topic.length % 4 !== 1) // Apple decodes it as base64.
    .optional(),
});

const tokenHead = z.object({ alg: z.literal('ES256') });
const tokenClaims = z.object({
  aud: z.string(),
  exp: z.int(),
  // Apple wants a contact on the internet.
  sub: z.string().regex(/^(https:\/\/|mailto:[^@\s]+@)([\w-]+\.)+(?!local(host)?\b)[a-z][\w-]*([:/]|$)/),
});

const notification = z.strictObject({
  title: z.string().min(1),
  body: z.string(),
  url: z.url(),
  acknowledge_url: z.url().optional(),
  runbook_url: z.url().optional(),
  tag: z.string(),
});
type Notification = z.output<typeof notification>;

export interface PushService extends Receiver {
  config: { type: 'push'; url: string; p256dh: string; auth: string };
  notifications: Notification[];
  texts: string[];
  unsubscribe(): void;
}

function unlessItThrows<Value>(attempt: () => Value): Value | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

/** RFC 8292. The claims of a token that `key` has signed. */
function verifiedClaims(token: string, key: string): z.output<typeof tokenClaims> | undefined {
  const [head = '', claims = '', signature = ''] = token.split('.');
  const decoded = (part: string): unknown => JSON.parse(Buffer.from(part, 'base64url').toString());
  tokenHead.parse(decoded(head));

  const point = Buffer.from(key, 'base64url');
  const [x, y] = [point.toString('base64url', 1, 33), point.toString('base64url', 33)];
  const signer = createPublicKey({ format: 'jwk', key: { kty: 'EC', crv: 'P-256', x, y } });
  const isSigned = verify(
    'sha256',
    Buffer.from(`${head}.${claims}`),
    { key: signer, dsaEncoding: 'ieee-p1363' },
    Buffer.from(signature, 'base64url'),
  );
  return isSigned ? tokenClaims.parse(decoded(claims)) : undefined;
}

/** RFC 8291: a salt, a record size, the sender's key, and then a single record. */
function decrypt(body: Buffer, browser: ECDH, auth: Buffer): string {
  const recordStart = 21 + body.readUInt8(20);
  const [salt, sender, record] = [
    body.subarray(0, 16),
    body.subarray(21, recordStart),
    body.subarray(recordStart),
  ];
  if (record.length > body.readUInt32BE(16)) throw new Error('more than one record');

  const parties = Buffer.concat([Buffer.from('WebPush: info\0'), browser.getPublicKey(), sender]);
  const secret = Buffer.from(hkdfSync('sha256', browser.computeSecret(sender), auth, parties, 32));
  const derive = (what: string, length: number): Buffer =>
    Buffer.from(hkdfSync('sha256', secret, salt, `Content-Encoding: ${what}\0`, length));

  const decipher = createDecipheriv('aes-128-gcm', derive('aes128gcm', 16), derive('nonce', 12));
  decipher.setAuthTag(record.subarray(-16));
  const padded = Buffer.concat([decipher.update(record.subarray(0, -16)), decipher.final()]);
  const delimiterAt = padded.findLastIndex((byte) => byte !== 0);
  if (padded[delimiterAt] !== 2) throw new Error('not the last record');
  return padded.toString('utf8', 0, delimiterAt);
}

const refusal = (status: number, reason: string): Reply => jsonReply(status, { reason });

/**
 * A push service and one browser behind it, subscribed to `serverKey` if that is given. What a browser
 * would drop in silence is refused here, so that a test sees it.
 */
export async function startPushService(clock: Clock = systemClock, serverKey?: string): Promise<PushService> {
  const [path, browser, auth] = [`/push/${randomUUID()}`, createECDH('prime256v1'), randomBytes(16)];
  const p256dh = browser.generateKeys('base64url');
  const notifications: Notification[] = [];
  const texts: string[] = [];
  const acceptedAt: number[] = [];
  const acceptedWithin = (ms: number): number => acceptedAt.filter((at) => clock.now() - at < ms).length;
  let isSubscribed = true;

  function isAuthorized({ headers }: Received): boolean {
    const [, token = '', key = ''] =
      /^vapid t=([\w.-]+), ?k=([\w-]+)$/.exec(headers.authorization ?? '') ?? [];
    const claims = unlessItThrows(() => verifiedClaims(token, key));
    if (claims?.aud !== new URL(receiver.url).origin || key !== (serverKey ?? key)) return false;
    const validForMs = claims.exp * 1000 - clock.now();
    return validForMs > 0 && validForMs <= DAY_MS;
  }

  function answer(request: Received): Reply {
    if (request.method !== 'POST' || request.path !== path) return refusal(404, 'BadPath');
    if (!isSubscribed) return refusal(410, 'Unregistered');
    if (!isAuthorized(request)) return refusal(403, 'BadJwtToken');
    if (!pushHeaders.safeParse(request.headers).success) return refusal(400, 'BadWebPushRequest');
    if (request.bytes.length > MAX_BODY_BYTES) return refusal(413, 'PayloadTooLarge');
    // Google's limits for one device.
    if (acceptedWithin(60_000) >= 240 || acceptedWithin(3_600_000) >= 5000) {
      return { status: 429, headers: { 'retry-after': '60' } };
    }
    const shown = unlessItThrows(() => notification.parse(JSON.parse(decrypt(request.bytes, browser, auth))));
    if (!shown) return refusal(400, 'UnreadableByBrowser');

    acceptedAt.push(clock.now());
    notifications.push(shown);
    texts.push(
      [shown.title, shown.body, shown.url, shown.acknowledge_url, shown.runbook_url]
        .filter(Boolean)
        .join('\n'),
    );
    return { status: 201 };
  }

  const receiver = await startReceiver(path, answer);
  const config = { type: 'push', url: receiver.url, p256dh, auth: auth.toString('base64url') } as const;
  return Object.assign(receiver, {
    config,
    notifications,
    texts,
    unsubscribe: () => void (isSubscribed = false),
  });
}

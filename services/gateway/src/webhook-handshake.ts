import { api } from '@tocsin/contracts';
import type { Server } from '@tocsin/runtime';

/**
 * CloudEvents' abuse protection: a sender asks whether this address wants its events. Anyone may, since the events
 * need a key. Answering at once means that the sender's callback URL is never called.
 */
export function addWebhookHandshake(server: Server): void {
  server.options(api.sendEvents.path, { bodyLimit: 1024 }, ({ headers }, reply) => {
    const origin = headers['webhook-request-origin'];
    if (origin) reply.headers({ 'webhook-allowed-origin': origin, 'webhook-allowed-rate': '*' });
    return reply.header('allow', 'OPTIONS, POST').send('POST events here, with a key\n');
  });
}

import { api } from '@tocsin/contracts';
import { answer, type Context, type Handler, messageOf } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { StreamClient } from './client';
import { resumeFrom } from './cursor';
import type { Hub } from './hub';
import { createLogReader } from './log';
import { shareReads } from './share-reads';

export function streamEndpoint(context: Context<Tables>, hub: Hub): Handler {
  const readExtent = shareReads(createLogReader(context).extent);
  return answer(api.streamAlerts, async ({ tenant, query, request, reply }) => {
    const lastEventId = request.headers['last-event-id']?.toString() ?? query.last_event_id;
    const cursor = resumeFrom(lastEventId, await readExtent());
    const client = new StreamClient(reply.hijack().raw, tenant, query.repeats);
    await hub.serve(client, query.snapshot ? cursor : { position: cursor.position }).catch((error) => {
      context.log.warn({ cause: messageOf(error) }, 'a stream was closed; its client will resume');
      client.end();
    });
  });
}

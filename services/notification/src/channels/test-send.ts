import { randomUUID } from 'node:crypto';
import { api, DEFAULT_SETTINGS, internalApi, SECOND } from '@tocsin/contracts';
import { answer, type Context, findRow, found, type Handler, isoTime, Problem } from '@tocsin/runtime';
import { announce } from '../deliveries/announce';
import { claimAsOne, lockRateLimit } from '../deliveries/claim-paced';
import { TEST_TYPE } from '../deliveries/delivery';
import type { Dispatcher } from '../deliveries/dispatcher';
import { sampleNotice } from '../messages/sample';
import { toRecipient } from '../policy/recipients';
import type { Tables } from '../tables';

/** A test is a delivery like any other, in the log and within the rate limit, but it is tried only once. */
export function testSendEndpoint({ db, transact, peers }: Context<Tables>, dispatcher: Dispatcher): Handler {
  return answer(api.testChannel, async (call) => {
    const channel = await findRow(db, 'channels', call);
    const { tenant_id } = channel;
    const [{ language, time_zone } = DEFAULT_SETTINGS] = await peers.call(internalApi.readSettings, [
      tenant_id,
    ]);

    const outgoing = await transact(async (unit) => {
      const waitMs = await lockRateLimit(unit, channel);
      if (waitMs > 0) {
        const retry_after = Math.ceil(waitMs / SECOND);
        throw new Problem(429, 'the channel is sending or at its rate limit; try again shortly', {
          retry_after,
        });
      }
      const changeId = randomUUID();
      const {
        data: body,
        timestamp,
        occasion,
      } = sampleNotice(tenant_id, language, changeId, unit.now, time_zone);
      const recipient = { ...toRecipient(channel), fallbackAfterMs: undefined };
      const recipients = [{ channel: recipient, reason: { code: 'test', by: call.caller.name } as const }];
      const ids = await announce(unit, [
        { body, type: TEST_TYPE, timestamp, occasion, recipients, changeId, orderKey: changeId },
      ]);
      return found(await claimAsOne(unit, channel, ids, 'group'), 'channel');
    });

    const { result, startedAt, endedAt } = await dispatcher.sendNow(outgoing);
    return {
      delivery_id: outgoing.id,
      outcome: result.outcome,
      answer: result.answer,
      at: isoTime(startedAt),
      duration_ms: endedAt - startedAt,
    };
  });
}

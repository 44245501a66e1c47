import type { ChannelType, JsonObject, StandIn } from '@tocsin/contracts';
import { type Clock, messageOf } from '@tocsin/runtime';
import { redact } from '../channels/redact';
import type { Config, SendResult, Tools } from '../channels/channel';
import { channelKinds } from '../channels/kinds';
import type { Vault } from '../channels/vault';
import { compose } from '../messages/compose';
import type { LinksOf, Message } from '../messages/message';
import type { Wording } from '../messages/wording';
import { ForbiddenTarget, type Outbound } from '../outbound/http';
import type { Addresser } from '../outbound/targets';
import { isTest, type Outgoing } from './outgoing';
import { describeSimulated } from './simulated';

export interface Kit {
  clock: Clock;
  vault: Vault;
  tools: Omit<Tools, 'outbound'>;
  /** Each has its own connections, so a tenant never gets one that only the operator may open. */
  outbounds: Record<Addresser, Outbound>;
  links: { of(channelId: string, issuedAt: number): LinksOf };
}

const SIMULATED = {
  up: { outcome: 'sent', answer: 'simulated' },
  down: { outcome: 'retry', answer: 'the channel is down' },
} as const;

function findRefusal(outgoing: Outgoing): string | undefined {
  const { channel, message, disabledBy } = outgoing;
  const { isProgram, lists } = channelKinds[channel.type];
  if (disabledBy && !isTest(outgoing)) return `the channel is disabled since it answered ${disabledBy}`;
  // These were stored when the channel had another type.
  if (message.kind === 'balance' && !isProgram)
    return `a ${channel.type} channel does not take balance changes`;
  if (message.kind === 'digest' && !lists) return `a ${channel.type} channel does not take digests`;
  return undefined;
}

/** Makes one attempt. It never throws, and its answer holds no credential. */
export async function send(
  outgoing: Outgoing,
  { clock, vault, tools, outbounds, links }: Kit,
  standIn?: StandIn,
): Promise<SendResult> {
  const { id, channel, message, progress, deliveries } = outgoing;
  const refusal = findRefusal(outgoing);
  if (refusal) return { outcome: 'final', answer: refusal };

  let credentials: JsonObject = {};
  let result: SendResult;
  try {
    credentials = vault.open(channel.id, channel.sealed_config);
    const config = { ...channel.options, ...credentials } as Config<ChannelType>;
    // Not from the clock, so that each attempt has the same links.
    const linksOf = links.of(
      channel.id,
      Math.max(...deliveries.map(({ trying_since }) => trying_since.getTime())),
    );
    const word = (any: Message): Wording => compose(any, channel.template, linksOf);
    if (standIn) return standIn(channel.id, describeSimulated(message, word)) ? SIMULATED.up : SIMULATED.down;
    result = await channelKinds[channel.type].send(
      { id, config, now: clock.now(), message, progress, linksOf, wording: () => word(message) },
      { ...tools, outbound: outbounds[channel.addressed_by] },
    );
  } catch (error) {
    result = { outcome: error instanceof ForbiddenTarget ? 'final' : 'retry', answer: messageOf(error) };
  }
  return /^HTTP \d+$/.test(result.answer)
    ? result
    : { ...result, answer: redact(result.answer, credentials) };
}

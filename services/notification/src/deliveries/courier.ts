import type { ChannelType, JsonObject, StandIn } from '@tocsin/contracts';
import { type Clock, messageOf } from '@tocsin/runtime';
import { blot } from '../channels/blot';
import type { Config, SendResult, Tools } from '../channels/channel';
import { channelKinds } from '../channels/kinds';
import type { Vault } from '../channels/vault';
import { compose } from '../messages/compose';
import type { LinksOf, Message } from '../messages/message';
import type { Wording } from '../messages/wording';
import { ForbiddenTarget, type Outbound } from '../outbound/http';
import type { Addresser } from '../outbound/targets';
import { isTest, type Parcel } from './parcel';
import { tellingsOf } from './tellings';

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

function refusalOf(parcel: Parcel): string | undefined {
  const { type, health } = parcel.channel;
  const { isProgram, lists } = channelKinds[type];
  if (health.status === 'disabled' && !isTest(parcel))
    return `the channel is disabled since it answered ${health.last_error}`;
  // These were stored when the channel had another type.
  if (parcel.message.kind === 'balance' && !isProgram)
    return `a ${type} channel does not take balance changes`;
  if (parcel.message.kind === 'digest' && !lists) return `a ${type} channel does not take digests`;
  return undefined;
}

/** Makes one attempt. It never throws, and its answer holds no credential. */
export async function carry(
  parcel: Parcel,
  { clock, vault, tools, outbounds, links }: Kit,
  standIn?: StandIn,
): Promise<SendResult> {
  const { id, channel, message, progress, deliveries } = parcel;
  const refusal = refusalOf(parcel);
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
    if (standIn) return standIn(channel.id, tellingsOf(message, word)) ? SIMULATED.up : SIMULATED.down;
    result = await channelKinds[channel.type].send(
      { id, config, now: clock.now(), message, progress, linksOf, wording: () => word(message) },
      { ...tools, outbound: outbounds[channel.addressed_by] },
    );
  } catch (error) {
    result = { outcome: error instanceof ForbiddenTarget ? 'final' : 'retry', answer: messageOf(error) };
  }
  return {
    ...result,
    answer: /^HTTP \d+$/.test(result.answer) ? result.answer : blot(result.answer, credentials),
  };
}

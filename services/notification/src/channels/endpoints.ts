import {
  api,
  type Channel,
  CHANNEL_FIELDS,
  type ChannelInput,
  channelTakes,
  type ChannelType,
  durationMs,
  type FieldError,
  internalApi,
  type JsonObject,
  topics,
} from '@tocsin/contracts';
import {
  answer,
  answerChange,
  audit,
  changesEndpoint,
  digestOf,
  findRow,
  type Handler,
  insertRows,
  invalid,
  isAnyOf,
  messageOf,
  Problem,
  refuseAny,
  type Unit,
  withIsoTimes,
} from '@tocsin/runtime';
import { failPending, hurryRetries } from '../deliveries/queue';
import type { Kit } from '../deliveries/send';
import { findTemplateFaults } from '../messages/template';
import { type MapChannels, toChannelNames } from '../policy/channel-references';
import { lockForRevision, type PolicyContext, resourceEndpoints, type Saving } from '../policy/resource';
import type { Tables } from '../tables';
import { decideAddresser } from './addresser';
import type { Config } from './channel';
import { changedCredentials, mergeCredentials, pick } from './credentials';
import { UNUSED } from './health';
import { channelKinds } from './kinds';
import { listFormerNames, refuseIfInUse, refuseTakenName } from './names';
import { vapidPublicKey } from './push';
import { UNREADABLE } from './vault';

type Row = Tables['channels'];

const mapChannels: MapChannels<Row> = (row, replace) =>
  row.fallback ? { ...row, fallback: replace(row.fallback, 'fallback') } : row;

function faultsIn({ type, template, digest }: ChannelInput): FieldError[] {
  const faults = template && channelTakes(type, 'template') ? findTemplateFaults(template) : [];
  if (template && !channelTakes(type, 'template'))
    faults.push({ field: 'template', cause: `a ${type} carries the alert itself, not its wording` });
  if (digest && !channelTakes(type, 'digest'))
    faults.push({ field: 'digest', cause: `a ${type} channel cannot take digests` });
  return faults;
}

/** What is waiting gets the benefit of a mended address or a new fallback at once. */
async function takeUpPending(unit: Unit<Tables>, { id, fallback, fallback_after }: Row): Promise<void> {
  await hurryRetries(unit, [id]);
  if (!fallback) return;
  await unit.trx
    .updateTable('delivery_queue')
    .set({ fallback_at: new Date(unit.now + durationMs(fallback_after)) })
    .where('channel_id', '=', id)
    .where('status', '=', 'pending')
    .where('attempts', '>', 0)
    .where('fallback_at', 'is', null)
    .execute();
}

export function channelEndpoints(context: PolicyContext, { vault, tools, outbounds }: Kit): Handler[] {
  const opened = ({ id, sealed_config }: Row): JsonObject | undefined =>
    vault.canOpen(id, sealed_config) ? vault.open(id, sealed_config) : undefined;

  function shown(channel: Row, now: number): Channel {
    const {
      sealed_config,
      addressed_by,
      rate_limit_key,
      former_names,
      options,
      health,
      paused_until,
      ...row
    } = channel;
    const pause = { paused_until: paused_until && paused_until.getTime() > now ? paused_until : null };
    // It will fail however its last attempt went.
    const unreadable = !opened(channel) && ({ status: 'unhealthy', last_error: UNREADABLE } as const);
    return { ...withIsoTimes(row), ...options, health: { ...health, ...withIsoTimes(pause), ...unreadable } };
  }

  function storedCredentials(input: ChannelInput, previous: Row | undefined): JsonObject | undefined {
    if (previous?.type !== input.type) return undefined;
    const stored = opened(previous);
    // The other credentials are required anyway. A secret is not, and must not be dropped unnoticed.
    if (!stored && 'secret' in CHANNEL_FIELDS[input.type].credentials && input.secret === undefined)
      throw invalid({ field: 'secret', cause: 'is required, because the stored one cannot be decrypted' });
    return stored;
  }

  async function make(
    unit: Unit<Tables>,
    { caller, body: input, stamp, previous }: Saving<Row, ChannelInput>,
  ): Promise<{ row: Row; once: Partial<Channel> }> {
    const { name, type, template, fallback, fallback_after, digest, alerts_shown, max_retries } = input;
    const kind = channelKinds[type];
    const stored = storedCredentials(input, previous);
    const checked = mergeCredentials(input, stored);
    if (!checked.ok) throw invalid(...checked.errors, ...faultsIn(input));
    const credentials = checked.value;
    const url = new URL(String(credentials.url));
    const options = pick(input, CHANNEL_FIELDS[type].options);
    const addressed_by = decideAddresser(
      caller,
      { url: input.url, options },
      previous && stored && { ...previous, url: stored.url },
    );
    const objection = outbounds[addressed_by].findObjection(url);
    refuseAny([...(objection ? [{ field: 'url', cause: objection.message }] : []), ...faultsIn(input)]);
    await refuseTakenName(unit, stamp, name);
    if (previous && previous.name !== name)
      unit.publish(topics.channelsRenamed, [{ tenant_id: stamp.tenant_id }]);

    const secret = credentials.secret ? undefined : kind.makeSecret?.();
    const destination = kind.pace?.identifyDestination({ ...options, ...credentials } as Config<ChannelType>);
    const { health = UNUSED } = previous ?? {};
    const row: Row = {
      ...stamp,
      name,
      type,
      template,
      fallback,
      fallback_after,
      digest,
      alerts_shown,
      max_retries,
      options,
      target: url.host,
      addressed_by,
      sealed_config: vault.seal(stamp.id, { ...credentials, ...(secret && { secret }) }),
      former_names: listFormerNames(previous, name),
      rate_limit_key: destination
        ? digestOf(tools.keyFor('lanes').toString('hex'), type, destination)
        : stamp.id,
      health: health.status === 'disabled' ? { ...health, status: 'unhealthy' } : health,
      paused_until: null,
    };
    return { row, once: { secret } };
  }

  return [
    ...resourceEndpoints(context, {
      table: 'channels',
      endpoints: {
        create: api.createChannel,
        list: api.listChannels,
        get: api.getChannel,
        replace: api.replaceChannel,
        delete: api.deleteChannel,
      },
      shown,
      make,
      mapChannels,
      afterwards(unit, row, change) {
        if (change === 'saved') return takeUpPending(unit, row);
        unit.checkLast(() => refuseIfInUse(unit, context.peers, row));
        return failPending(unit, row.id);
      },
    }),

    answer(internalApi.findChannels, ({ body: tenants }) =>
      context.db
        .selectFrom('channels')
        .select(['tenant_id', 'id', 'name', 'former_names'])
        .where(isAnyOf('tenant_id', tenants))
        .execute(),
    ),

    changesEndpoint(context.transact, api.changeNotificationConfig),

    answer(api.compareChannel, async (call) => {
      const row = await findRow(context.db, 'channels', call);
      return {
        changed: changedCredentials(call.body, row.type === call.body.type ? opened(row) : undefined),
      };
    }),

    answerChange(context.transact, api.rotateChannelSecret, async (unit, call) => {
      const before = await lockForRevision(unit, 'channels', call);
      const { now } = unit;
      const made = channelKinds[before.type].makeSecret?.();
      if (!made)
        throw new Problem(409, `a ${before.type} channel has no secret of ours; PUT its new credentials`);
      let stored: JsonObject;
      try {
        stored = vault.open(before.id, before.sealed_config);
      } catch (error) {
        throw new Problem(409, messageOf(error));
      }
      const { secret = made, overlap } = call.body;
      const outgoing = { secret: stored.secret, until: now + durationMs(overlap) };
      const after = {
        ...before,
        sealed_config: vault.seal(before.id, { ...stored, secret, outgoing }),
        updated_at: new Date(now),
      };
      await insertRows(unit.trx, 'channels', [after], { replaceOn: ['id'] });
      const [was = before, is = after] = await toChannelNames(unit.trx, [before, after], mapChannels);
      audit(unit, call.caller, 'channel', { before: shown(was, now), after: shown(is, now) });
      return { ...shown(is, now), secret: call.body.secret ? undefined : secret };
    }),

    answer(api.getPushKey, () => Promise.resolve({ public_key: vapidPublicKey(tools) })),
  ];
}

import { groupBy } from '@tocsin/runtime';
import type { ChannelKind } from '../channels/channel';
import { rankLevel } from '../incidents/incident';
import type { Batch } from '../messages/message';
import type { Tables } from '../tables';

export type Ready = Pick<
  Tables['delivery_queue'],
  'id' | 'type' | 'rank' | 'group_key' | 'message_id' | 'settled'
>;

const CRITICAL_RANK = rankLevel('critical');
/** A group with more alerts than this is never merged with others. */
const MAX_SMALL_GROUP = 5;
/** Up to this many messages wait their turn as they are. */
const MAX_UNMERGED = 5;
/** A backlog that would fill more messages than this is told in one, most of it as a count. */
const MAX_MERGED_MESSAGES = 10;

type Packed = { members: Ready[]; cause: Exclude<Batch['cause'], 'digest'> };

/** A mail that some of its recipients have had is sent to the others as it was. */
function packAgain(lead: Ready, ready: readonly Ready[]): Packed {
  const members = lead.message_id ? ready.filter(({ message_id }) => message_id === lead.message_id) : [lead];
  const isGroup = lead.group_key !== null && members.every(({ group_key }) => group_key === lead.group_key);
  return { members, cause: isGroup ? 'group' : 'backlog' };
}

/**
 * Which of a channel's deliveries, most urgent first, make its next message. A group that has been tried
 * takes in no more, so that the same id always means the same alerts.
 */
export function pack(
  ready: readonly Ready[],
  { lists, isProgram }: Pick<ChannelKind, 'lists' | 'isProgram'>,
): Packed {
  const fresh = ready.filter(({ settled }) => !settled);
  if (fresh.length === 0 && ready[0]) return packAgain(ready[0], ready);

  const messages = [
    ...groupBy(fresh, (one) => (lists && one.group_key ? one.group_key + one.message_id : one.id)).values(),
  ];
  const [first = []] = messages;
  const [lead] = first;
  const isSmall = (message: Ready[]): boolean => message.length <= MAX_SMALL_GROUP;
  if (
    !lists ||
    isProgram ||
    messages.length <= MAX_UNMERGED ||
    !lead?.type.startsWith('alert.') ||
    !isSmall(first)
  )
    return { members: first, cause: 'group' };

  const alike = messages
    .filter(isSmall)
    .flat()
    .filter(
      ({ type, rank }) => type === lead.type && (rank === CRITICAL_RANK) === (lead.rank === CRITICAL_RANK),
    );
  return {
    members: alike.length > MAX_MERGED_MESSAGES * lists ? alike : alike.slice(0, lists),
    cause: 'backlog',
  };
}

import type { JsonObject } from './values';

export const TOLD = [
  ...(['opened', 'escalated', 'acknowledged', 'resolved'] as const),
  ...(['reminder', 'unacknowledged', 'flapping', 'settled', 'digest'] as const),
  ...(['ok', 'warning', 'in_alarm'] as const),
];

/** What a channel would have been told, had this not been a simulation. */
export interface Telling {
  /** What has happened to the alert, the occasion of the message, or the new state of a balance. */
  told: (typeof TOLD)[number];
  title: string;
  /** How many alerts it is about. */
  count: number;
  /** In the channel's wording. Programs get none. */
  text: string;
  /** The alert, the foremost of a group, the digest or the change of balance. */
  body: JsonObject;
}

/** Takes a message in place of its channel, and says whether that is up. */
export type StandIn = (channelId: string, tellings: Telling[]) => boolean;

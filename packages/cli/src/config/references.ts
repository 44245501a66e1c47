import {
  type ChannelInput,
  type ConfigSection,
  type JsonObject,
  type RuleInput,
  walkRoutes,
} from '@tocsin/contracts';

export interface Reference {
  field: string;
  channel: string;
}

function listed(field: string, channels: readonly string[]): Reference[] {
  return channels.map((channel, at) => ({ field: `${field}.${at}`, channel }));
}

/** The channels that an item names. */
export function referencesOf(section: ConfigSection, item: JsonObject): Reference[] {
  if (section === 'rules') return listed('channels', (item as RuleInput).channels);
  if (section === 'channels') {
    const { fallback } = item as ChannelInput;
    return fallback ? [{ field: 'fallback', channel: fallback }] : [];
  }
  if (section !== 'routes') return [];
  return walkRoutes(item).flatMap(({ route: { channels = [], escalation = [] }, path }) => [
    ...listed(`${path}channels`, channels),
    ...escalation.flatMap((step, at) => listed(`${path}escalation.${at}.channels`, step.channels)),
  ]);
}

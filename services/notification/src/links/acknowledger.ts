import { say, truncate } from '@tocsin/runtime';

export const MAX_NAME_LENGTH = 60;
const MAX_CHANNEL_LENGTH = 100;

/** Anyone with the link can type any name, so the record always says where the link was sent. */
export function nameAcknowledger(typedName: string, channelName: string, language: string): string {
  const name = truncate(typedName.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim(), MAX_NAME_LENGTH);
  const channel = truncate(channelName, MAX_CHANNEL_LENGTH);
  return say(language, name ? 'tocsin.link.by.named' : 'tocsin.link.by.unnamed', { name, channel });
}

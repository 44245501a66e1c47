import type { Digest, DigestTopic } from '@tocsin/contracts';
import { truncate } from '@tocsin/runtime';
import { Phrases } from '../../digests/phrases';
import type { LinksOf } from '../../messages/message';
import { listAllLinks, type Wording } from '../../messages/wording';

export type Tone = Wording['tone'];

export interface Item {
  text: string;
  url: string;
  note?: string;
  detail?: string;
}

export interface List {
  heading?: { text: string; tone: Tone };
  items: Item[];
  more: string;
}

/** What a mail says, in the order in which its HTML and its text both say it. */
export interface Letter extends Pick<Wording, 'language' | 'tone' | 'title' | 'body' | 'fields' | 'links'> {
  subtitle?: string;
  goodNews?: string;
  figures: Wording['fields'];
  lists: List[];
}

const TONES: Record<DigestTopic, Tone> = {
  prevented: 'resolved',
  action_needed: 'critical',
  trends: 'standard',
  other: 'acknowledged',
};

/** Texts are cut, since mail servers limit a message's size and mail programs fold a long one away. */
export function toLetter(wording: Wording): Letter {
  const { language, tone, title, body, fields, lines, more } = wording;
  const items = lines.map(({ text, url }) => ({ text: truncate(text, 300), url }));
  return {
    language,
    tone,
    links: listAllLinks(wording),
    title: truncate(title, 300),
    body: truncate(body, 10_000),
    figures: [],
    fields: fields.map(({ name, value }) => ({ name: truncate(name, 100), value: truncate(value, 1000) })),
    lists: items.length > 0 || more ? [{ items, more }] : [],
  };
}

export function digestLetter(digest: Digest, linksOf: LinksOf): Letter {
  const phrases = new Phrases(digest);
  return {
    language: phrases.language,
    tone: 'info',
    title: phrases.title(),
    subtitle: phrases.span(),
    goodNews: phrases.celebration(),
    body: phrases.outlook(),
    figures: phrases.totals(),
    fields: [],
    lists: digest.sections.map(({ topic, count, alerts }) => ({
      heading: { text: `${phrases.topic(topic)} · ${count}`, tone: TONES[topic] },
      items: alerts.map((entry) => ({
        text: entry.title,
        url: linksOf(entry.id).alert,
        note: phrases.note(entry),
        detail: entry.detail,
      })),
      more: phrases.more(count - alerts.length),
    })),
    links: [],
  };
}

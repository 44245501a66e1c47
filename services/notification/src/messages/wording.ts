import type { PriorityLevel } from '@tocsin/contracts';

export interface Field {
  name: string;
  value: string;
  /** It says where or since when, so even a message with little room has it. */
  isEssential?: boolean;
}

export interface Link {
  label: string;
  url: string;
}

/** A message in words, for every channel that people read. All of it is plain text of any length. */
export interface Wording {
  language: string;
  tone: PriorityLevel | 'acknowledged' | 'resolved';
  title: string;
  /** May be empty. */
  body: string;
  fields: Field[];
  /** The alerts of a batch or a digest, one line each. */
  lines: { text: string; url: string }[];
  /** Says how many alerts have no line, or is empty. */
  more: string;
  /** How many alerts a batch is about, with a line or without. */
  count?: number;
  /** Our own, so they are safe to make clickable. The one to the alert comes first. */
  links: Link[];
  /** Always http or https, so it can be made clickable too. */
  runbook?: Link;
}

export function listAllLinks({ links, runbook }: Wording): Link[] {
  return runbook ? [...links, runbook] : links;
}

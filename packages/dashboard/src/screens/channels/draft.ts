import {
  type Channel,
  channelContractOf,
  channelTakes,
  type ChannelType,
  type DigestSchedule,
  type JsonObject,
} from '@tocsin/contracts';

/** A field that depends on the type of channel. */
export interface TypeField {
  name: string;
  isCredential: boolean;
  isList: boolean;
  isOptional: boolean;
  /** What the API takes when it is left out. */
  preset?: string;
  example?: string;
}

export interface ChannelDraft {
  name: string;
  type: ChannelType;
  /** By the name of a type's field. */
  texts: Partial<Record<string, string>>;
  dropsSecret: boolean;
  fallback: string;
  fallback_after: string;
  alerts_shown: string;
  max_retries: string;
  digest: { daily: boolean; weekly: NonNullable<DigestSchedule['weekly']> | '' };
  template: { title: string; body: string };
}

/** Read from the API's own schemas. What must be given comes first. */
export function fieldsOf(type: ChannelType): TypeField[] {
  const { credentials, options, examples } = channelContractOf(type);
  const fields = Object.entries({ ...credentials, ...options }).map(([name, schema]) => {
    const { success, data } = schema.safeParse(undefined);
    return {
      name,
      isCredential: name in credentials,
      isList: schema.type === 'array',
      isOptional: success,
      preset: typeof data === 'string' ? data : undefined,
      example: examples?.[name],
    };
  });
  return fields.sort((a, b) => Number(a.isOptional) - Number(b.isOptional));
}

export function draftOf(stored?: Channel): ChannelDraft {
  const type = (stored?.type ?? 'webhook') as ChannelType;
  const options = fieldsOf(type).filter(({ isCredential }) => !isCredential);
  return {
    ...{ name: stored?.name ?? '', type, dropsSecret: false },
    texts: Object.fromEntries(options.map(({ name }) => [name, [stored?.[name]].flat().join(', ')])),
    fallback: stored?.fallback ?? '',
    fallback_after: stored?.fallback_after ?? '1m',
    alerts_shown: String(stored?.alerts_shown ?? ''),
    max_retries: String(stored?.max_retries ?? ''),
    digest: { daily: stored?.digest?.daily ?? false, weekly: stored?.digest?.weekly ?? '' },
    template: { title: stored?.template?.title ?? '', body: stored?.template?.body ?? '' },
  };
}

/** Anything but digits is passed on as typed, for the API to refuse. */
function toNumber(text: string): number | string | undefined {
  return /^\s*\d+\s*$/.test(text) ? Number(text) : text.trim() || undefined;
}

/** An empty field is left out, which makes the API keep a credential and take the default for an option. */
export function bodyOf(draft: ChannelDraft, stored?: Channel): JsonObject {
  const { name, type, texts, digest, template, fallback, fallback_after } = draft;
  const valueOf = ({ name, isList }: TypeField): unknown =>
    isList ? texts[name]?.split(/[\s,;]+/).filter(Boolean) : texts[name]?.trim() || undefined;
  const hasDigest = channelTakes(type, 'digest') && (digest.daily || digest.weekly);
  const hasTemplate = channelTakes(type, 'template') && (template.title || template.body);
  return {
    ...stored,
    ...Object.fromEntries(fieldsOf(type).map((field) => [field.name, valueOf(field)])),
    ...(draft.dropsSecret && { secret: null }),
    ...{ name, type, fallback: fallback || null, fallback_after: fallback_after || undefined },
    alerts_shown: toNumber(draft.alerts_shown),
    max_retries: toNumber(draft.max_retries) ?? null,
    digest: hasDigest ? { daily: digest.daily, weekly: digest.weekly || null } : null,
    template: hasTemplate ? { title: template.title || undefined, body: template.body || undefined } : null,
  };
}

import { type AcceptedEvent, type JsonObject, logText, type Tags } from '@tocsin/contracts';
import { groupBy, isFailure, tagOf } from '@tocsin/runtime';
import { Batch } from '../query/batch';
import { findQuery, type Match, readNumber, type Source } from './source';

const MAX_EXAMPLE_LENGTH = 2000;

/** An event may give these subjects as `asset_id` and so on, so a rule may name them that way too. */
const SHORTHANDS = new Map(['asset', 'download', 'brand'].map((kind) => [`${kind}_id`, kind]));

export function findSubject({ subjects }: AcceptedEvent, kind: string): string | undefined {
  const name = Object.hasOwn(subjects, kind) ? kind : SHORTHANDS.get(kind);
  return name === undefined ? undefined : subjects[name];
}

export type EventExample = Pick<AcceptedEvent, 'metadata' | 'subjects' | 'value'>;

export function listEventFields(event: EventExample): JsonObject {
  const { metadata, subjects, value } = event;
  const fields: JsonObject = { ...metadata, ...subjects, subjects, metadata };
  for (const [shorthand, kind] of SHORTHANDS) if (subjects[kind]) fields[shorthand] ??= subjects[kind];
  if (value !== undefined) fields.value = value;
  return fields;
}

/** The first filter that the event does not pass. */
export function findFailedFilter({ metadata }: AcceptedEvent, filters: Tags): string | undefined {
  for (const key in filters) if (tagOf(metadata, key) !== filters[key]) return key;
  return undefined;
}

/** Large metadata keeps its shortest values, which are those that tallies and titles show. */
function shrink(metadata: JsonObject): JsonObject {
  if (JSON.stringify(metadata).length <= MAX_EXAMPLE_LENGTH) return metadata;
  const sized = Object.entries(metadata).map((entry) => ({ entry, length: JSON.stringify(entry).length }));
  let room = MAX_EXAMPLE_LENGTH;
  const kept = sized.sort((a, b) => a.length - b.length).filter(({ length }) => (room -= length) >= 0);
  return Object.fromEntries(kept.map(({ entry }) => entry));
}

class EventMatch implements Match {
  readonly at: number;
  readonly receivedAt: number;
  #fields?: JsonObject;
  #example?: JsonObject;

  constructor(readonly event: AcceptedEvent) {
    this.at = event.at;
    this.receivedAt = event.received_at ?? event.at;
  }

  get fields(): JsonObject {
    return (this.#fields ??= listEventFields(this.event));
  }

  readValue(field: string): string | undefined {
    return field === 'value' ? this.event.value : readNumber(this.fields, field);
  }

  isFailure(): boolean {
    return isFailure(this.event);
  }

  toExample(): JsonObject {
    const { metadata, subjects, value } = this.event;
    return (this.#example ??= { metadata: shrink(metadata), subjects, value });
  }
}

export const eventSource: Source<AcceptedEvent> = {
  *select(selections, tenant, events) {
    const byType = groupBy(events, ({ event_type }) => event_type);
    const watching = groupBy(selections, ({ rule }) => (rule.kind === 'event' ? rule.event_type : ''));
    for (const [type, ofType] of byType) {
      const all = watching.has(type) ? ofType.map((event) => new EventMatch(event)) : [];
      let batch: Batch | undefined;
      for (const selection of watching.get(type) ?? []) {
        const { filters, rule } = selection;
        const found = rule.query
          ? findQuery(rule.query)((batch ??= new Batch(all.map(({ fields }) => fields)))).map(
              (position) => all[position] as EventMatch,
            )
          : all;
        const matches = found.filter(({ event }) => findFailedFilter(event, filters) === undefined);
        if (matches.length > 0) yield { selection, tenant, matches };
      }
    }
  },

  readLabels({ subjectKind, groupFields }, match) {
    if (subjectKind === undefined) return groupFields.map((field) => logText(match.fields, field) ?? null);
    const subject = findSubject((match as EventMatch).event, subjectKind);
    return subject === undefined ? undefined : [subject];
  },
};

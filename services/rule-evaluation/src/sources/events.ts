import { type AcceptedEvent, type JsonObject, logText, NAMED_TALLIES, type Tags } from '@tocsin/contracts';
import { groupBy, isFailure, tagOf, tagsOf } from '@tocsin/runtime';
import { Batch } from '../query/batch';
import type { Selection } from './selection';
import { findQuery, type Match, readNumber, type Source } from './source';

const TALLIED = [...NAMED_TALLIES.keys()];

/** An event may give these subjects as `asset_id` and so on, so a rule may name them that way too. */
const SHORTHANDS = new Map(['asset', 'download', 'brand'].map((kind) => [`${kind}_id`, kind]));

export function findSubject({ subjects }: AcceptedEvent, kind: string): string | undefined {
  const name = Object.hasOwn(subjects, kind) ? kind : SHORTHANDS.get(kind);
  return name === undefined ? undefined : subjects[name];
}

export function listEventFields(event: AcceptedEvent): JsonObject {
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

class EventMatch implements Match {
  readonly at: number;
  readonly receivedAt: number;
  #fields?: JsonObject;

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

  toExample({ filters, shownFields }: Selection): JsonObject | undefined {
    const tags = tagsOf(this.event.metadata, [...TALLIED, ...Object.keys(filters)]);
    const shown = shownFields.map((name) => [name, logText(this.fields, name)?.slice(0, 2000)] as const);
    if (shown.length > 0) return { tags, fields: Object.fromEntries(shown) };
    return Object.keys(tags).length > 0 ? { tags } : undefined;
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

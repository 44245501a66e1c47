import {
  type AcceptedEvent,
  api,
  check,
  eventSignal,
  type EventSignal,
  fast,
  readOtherEventTime,
  topics,
} from '@tocsin/contracts';
import { asEvent, isBinaryMode, isCloudEvent, readEvents } from './cloud-events';
import { findTime, type SignalKind } from './kind';

function subjectsOf({ subjects, asset_id, download_id, brand_id }: EventSignal): Record<string, string> {
  const all: Record<string, string> = {};
  if (asset_id) all.asset = asset_id;
  if (download_id) all.download = download_id;
  if (brand_id) all.brand = brand_id;
  for (const [kind, id] of Object.entries(subjects ?? {})) if (id) all[kind] = id;
  return all;
}

export const events: SignalKind<AcceptedEvent> = {
  name: 'event',
  routingKeys: 'event.<event_type>',
  endpoint: api.sendEvents,
  topic: topics.eventsAccepted,
  read: (bytes, origin) => ({ pieces: readEvents(bytes, origin) }),
  isDivisible: (origin) => !isBinaryMode(origin),
  accept(item, origin) {
    const isCloud = isCloudEvent(item);
    const event = isCloud ? asEvent(item) : check(fast(eventSignal), item);
    if (!event.ok) return event;
    const { id, tenant_id, event_type, occurred_at, value, metadata } = event.value;
    const at = findTime(
      isCloud ? 'time' : 'occurred_at',
      occurred_at ?? readOtherEventTime(event.value),
      origin,
    );
    if (!at.ok) return at;
    return {
      ok: true,
      value: {
        id: id ?? undefined,
        tenant_id,
        event_type,
        at: at.value,
        received_at: at.value === origin.now ? undefined : origin.now,
        subjects: subjectsOf(event.value),
        value: value ?? undefined,
        metadata: metadata ?? {},
      },
    };
  },
  identityOf: ({ id }) => id,
  timeOf: ({ at }) => at,
};

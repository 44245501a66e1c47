import { type AcceptedEvent, OPERATOR_TENANT, topics } from '@tocsin/contracts';
import { on, type Subscription, type Unit, zip } from '@tocsin/runtime';
import type { Folder } from '../recent/fold';
import { append, readRecent } from '../recent/recent';
import { SegmentCache } from '../recent/segments';
import type { Tables } from '../tables';
import { createHeadLocker, type Head } from '../watching/heads';
import { createInterestLoader } from '../watching/interests';
import { createSieve } from '../watching/sieve';
import { slotsOf } from './slots';
import { createTagger } from './tagger';

export function countEvents(shared: SegmentCache, folder: Folder): Subscription<Tables, AcceptedEvent> {
  const [lockHeads, loadInterests] = [createHeadLocker(), createInterestLoader()];
  const [tag, sift] = [createTagger('event_minutes'), createSieve()];
  /** A batch that is being halved reads its own uncommitted parts, which nobody else may see. */
  const afterFirstPart = new WeakMap<Unit<Tables>, SegmentCache>();

  return on(topics.eventsAccepted, async (unit, events) => {
    const cache = afterFirstPart.get(unit) ?? shared;
    if (cache === shared) await folder.ifHeavy();
    const slots = slotsOf(events);
    const heads = await lockHeads(
      unit,
      slots.flatMap(({ tenant_id, event_type, events: { length } }) =>
        tenant_id === OPERATOR_TENANT ? { event_type, events: length } : [],
      ),
    );
    const recent = await readRecent(unit.trx, cache, [...heads.keys()]);
    const interests = await loadInterests(unit.trx, slots, (type) => (heads.get(type) as Head).epoch);
    const runs = await tag(unit.trx, zip(slots, interests), recent);
    await append(unit, cache, recent, runs);
    if (cache === shared) afterFirstPart.set(unit, new SegmentCache());
  });
}

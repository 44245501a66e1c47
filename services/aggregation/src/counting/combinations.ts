import type { AcceptedEvent, JsonObject, Tags } from '@tocsin/contracts';
import { createMemo, digestOf, ensure, groupBy, tagOf, tagsOf } from '@tocsin/runtime';
import { fingerprint, type TagBudget } from './tags';

/** Events with the same tags. */
export interface Combination {
  tags_key: string;
  tags: Tags;
  events: AcceptedEvent[];
}

/** The tags so far, and by key and value those that have one more. */
interface Branch {
  known?: Omit<Combination, 'events'>;
  next: Map<string, Map<string, Branch>>;
}

/** The same few tags recur in every tenant's minutes. Following them through a tree is quicker than joining them. */
const tree = createMemo<Branch>(5000);

function sprout(): Branch {
  tree.weigh(1);
  return { next: new Map() };
}

function branchOf(root: Branch, metadata: JsonObject, keys: readonly string[]): Branch {
  let branch = root;
  for (const key of keys) {
    const tag = tagOf(metadata, key);
    if (tag !== undefined)
      branch = ensure(
        ensure(branch.next, key, () => new Map()),
        tag,
        sprout,
      );
  }
  return branch;
}

function keyed(tags: Tags): Omit<Combination, 'events'> {
  return { tags_key: digestOf(fingerprint(tags)), tags };
}

export function combinationsOf(events: readonly AcceptedEvent[], keys: readonly string[]): Combination[] {
  const root = tree('root', sprout);
  const combinations: Combination[] = [];
  for (const [branch, own] of groupBy(events, ({ metadata }) => branchOf(root, metadata, keys))) {
    const { tags_key, tags } = (branch.known ??= keyed(tagsOf(own[0]?.metadata ?? {}, keys)));
    combinations.push({ tags_key, tags, events: own });
  }
  return combinations;
}

/** Those that the budget makes alike become one. */
export function withinBudget(combinations: readonly Combination[], budget: TagBudget): Combination[] {
  const admitted = combinations.map((given) => {
    const tags = budget.admit(given.tags);
    const isWhole = Object.keys(tags).every((key) => tags[key] === given.tags[key]);
    return isWhole ? given : { events: given.events, ...keyed(tags) };
  });
  return [...groupBy(admitted, ({ tags_key }) => tags_key)].map(([tags_key, alike]) => ({
    tags_key,
    tags: alike[0]?.tags ?? {},
    events: alike.flatMap(({ events }) => events),
  }));
}

import type { Inhibition, InhibitionInput } from '@tocsin/contracts';
import { type Condition, conditionsOf, matchOf } from '../matching/conditions';

export interface InhibitionDraft extends Pick<
  Inhibition,
  'name' | 'equal' | 'source_matchers' | 'target_matchers'
> {
  source: Condition[];
  target: Condition[];
}

export function draftOf(stored?: Inhibition): InhibitionDraft {
  const { name = '', equal = [], source, target, source_matchers = [], target_matchers = [] } = stored ?? {};
  return {
    name,
    equal,
    source_matchers,
    target_matchers,
    source: conditionsOf(source),
    target: conditionsOf(target),
  };
}

export function bodyOf({ source, target, ...draft }: InhibitionDraft, stored?: Inhibition): InhibitionInput {
  return {
    ...stored,
    ...draft,
    source: matchOf(source, stored?.source),
    target: matchOf(target, stored?.target),
  };
}

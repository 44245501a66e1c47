import type { Route, RouteInput } from '@tocsin/contracts';
import { type Condition, conditionsOf, matchOf } from '../matching/conditions';

export const DAMPING = { dampDefault: null, dampAlways: true, dampNever: false };
export type Damping = keyof typeof DAMPING;

export interface RouteDraft extends Pick<Route, 'name' | 'channels' | 'timing' | 'escalation'> {
  match: Condition[];
  isGrouped: boolean;
  group_by: string[];
  group_wait: string;
  repeat: string;
  damp_flapping: Damping;
}

export function draftOf(stored?: Route): RouteDraft {
  const {
    name = '',
    channels = [],
    timing = 'immediate',
    escalation = [],
    damp_flapping = null,
  } = stored ?? {};
  return {
    ...{
      name,
      channels,
      timing,
      escalation,
      match: conditionsOf(stored?.match),
      repeat: stored?.repeat ?? '',
    },
    isGrouped: Boolean(stored?.group_by ?? stored?.group_wait),
    group_by: stored?.group_by ?? [],
    group_wait: stored?.group_wait ?? '',
    damp_flapping: damp_flapping === null ? 'dampDefault' : damp_flapping ? 'dampAlways' : 'dampNever',
  };
}

export function bodyOf(
  { isGrouped, group_by, group_wait, ...draft }: RouteDraft,
  stored?: Route,
): RouteInput {
  // Either field turns grouping on, so without a wait even an empty list must be sent.
  const needsFields = group_by.length > 0 || !group_wait || stored?.group_by?.length === 0;
  return {
    ...stored,
    ...draft,
    match: matchOf(draft.match, stored?.match),
    group_by: isGrouped && needsFields ? group_by : null,
    group_wait: (isGrouped && group_wait) || null,
    repeat: draft.repeat || null,
    damp_flapping: DAMPING[draft.damp_flapping],
  };
}

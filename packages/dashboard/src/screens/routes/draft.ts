import type { ChildRoute, Match, Route, RouteSettings } from '@tocsin/contracts';
import { type Condition, conditionsOf, matchOf } from '../matching/conditions';

/** A route as the API has it, but for its match and its children. So what the form leaves alone is sent back as it came. */
export interface ChildDraft extends Omit<ChildRoute, 'match' | 'routes'> {
  /** Follows the route when it is moved. */
  key: number;
  match: Condition[];
  storedMatch?: Match;
  routes?: ChildDraft[];
}

export type RouteDraft = ChildDraft & RouteSettings & Pick<Route, 'name' | 'fallback'>;

const DEFAULTS: RouteSettings = {
  ...{ channels: [], timing: 'immediate', damp_flapping: null, repeat: null, escalation: [] },
  ...{ group_by: null, group_wait: null, group_interval: null, group_for: null },
};

let lastKey = 0;

export function toChildDraft({ match, routes, ...rest }: ChildRoute = {}): ChildDraft {
  return {
    ...rest,
    key: ++lastKey,
    match: conditionsOf(match),
    storedMatch: match,
    routes: routes?.map((child) => toChildDraft(child)),
  };
}

export function draftOf(stored?: Route): RouteDraft {
  return { ...DEFAULTS, name: '', fallback: false, ...toChildDraft(stored) };
}

export function bodyOf({ key, match, storedMatch, routes, ...rest }: ChildDraft): ChildRoute {
  const hasMatch = match.length > 0 || storedMatch !== undefined;
  return { ...rest, match: hasMatch ? matchOf(match, storedMatch) : undefined, routes: routes?.map(bodyOf) };
}

/** The settings that apply to a child: its own, and for the rest its parent's. */
export function inherit(parent: RouteSettings, child: Partial<RouteSettings>): RouteSettings {
  const names = Object.keys(DEFAULTS) as (keyof RouteSettings)[];
  const own = names.filter((name) => child[name] !== undefined).map((name) => [name, child[name]] as const);
  return { ...parent, ...Object.fromEntries(own) };
}

/** Either setting turns grouping on. */
export function isGrouped({ group_by, group_wait }: RouteSettings): boolean {
  return group_by !== null || group_wait !== null;
}

import {
  type ChildRoute,
  DEFAULT_GROUP_FOR,
  durationMs,
  EVERY_LABEL,
  type Route,
  type RouteSettings,
} from '@tocsin/contracts';
import { digestOf } from '@tocsin/runtime';
import type { Recipient } from './recipients';
import { compileSelector, type Selector } from './selector';

export interface Grouping {
  by: string[];
  /** These two are null where the route leaves them to the defaults. */
  waitMs: number | null;
  intervalMs: number | null;
  forMs: number;
}

/** A route or one of its descendants, with all that it inherits. */
export interface RouteNode extends Pick<ChildRoute, 'active_hours' | 'muted_hours' | 'continue'> {
  /** That of the top-level route. */
  id: string;
  /** Starts with `id`, and stays the same when its siblings are edited or moved. */
  key: string;
  path: number[];
  name: string;
  conditions: Pick<ChildRoute, 'match' | 'matchers'>;
  selector: Selector;
  isFallback: boolean;
  channels: Recipient[];
  steps: { afterMs: number; channels: Recipient[] }[];
  repeatMs: number | null;
  isSmart: boolean;
  dampsFlapping: boolean | null;
  grouping?: Grouping;
  children: RouteNode[];
}

const toMs = (duration: string | null): number | null => (duration === null ? null : durationMs(duration));

function readGrouping({
  group_by,
  group_wait,
  group_interval,
  group_for,
}: RouteSettings): Grouping | undefined {
  const groupsByFields = group_by !== null && !group_by.includes(EVERY_LABEL);
  if (!groupsByFields && !group_wait && !group_interval) return undefined;
  const forMs = durationMs(group_for ?? DEFAULT_GROUP_FOR);
  return { by: group_by ?? [], waitMs: toMs(group_wait), intervalMs: toMs(group_interval), forMs };
}

export function buildRouteTree(root: Route, findChannel: (reference: string) => Recipient): RouteNode {
  function build(
    route: ChildRoute,
    inherited: RouteSettings,
    place: Pick<RouteNode, 'key' | 'path' | 'name'>,
  ): RouteNode {
    const settings = { ...inherited, ...route };
    const seen = new Map<string, number>();
    const children = (route.routes ?? []).map((child, at) => {
      const conditions = JSON.stringify([child.match, child.matchers]);
      seen.set(conditions, (seen.get(conditions) ?? 0) + 1);
      return build(child, settings, {
        key: `${root.id}/${digestOf(place.key, conditions, seen.get(conditions) ?? 0)}`,
        path: [...place.path, at],
        name: `${place.name} / ${child.name ?? at + 1}`,
      });
    });
    return {
      ...place,
      id: root.id,
      conditions: route,
      selector: compileSelector(route.match, route.matchers),
      continue: route.continue,
      active_hours: route.active_hours,
      muted_hours: route.muted_hours,
      isFallback: root.fallback,
      channels: settings.channels.map(findChannel),
      steps: settings.escalation.map(({ after, channels }) => ({
        afterMs: durationMs(after),
        channels: channels.map(findChannel),
      })),
      repeatMs: toMs(settings.repeat),
      isSmart: settings.timing === 'smart',
      dampsFlapping: settings.damp_flapping,
      grouping: readGrouping(settings),
      children,
    };
  }
  return build(root, root, { key: root.id, path: [], name: root.name });
}

export function flattenRouteTree(node: RouteNode): RouteNode[] {
  return [node, ...node.children.flatMap(flattenRouteTree)];
}

/** The route with each of its references to a channel replaced. `field` is where in the route that stands. */
export function mapChannels<Tree extends ChildRoute>(
  route: Tree,
  replace: (reference: string, field: string) => string,
  path = '',
): Tree {
  const replaceAll = (references: string[], field: string): string[] =>
    references.map((reference) => replace(reference, path + field));
  const { channels, escalation, routes } = route;
  return {
    ...route,
    ...(channels && { channels: replaceAll(channels, 'channels') }),
    ...(escalation && {
      escalation: escalation.map((step, at) => ({
        ...step,
        channels: replaceAll(step.channels, `escalation.${at}.channels`),
      })),
    }),
    ...(routes && { routes: routes.map((child, at) => mapChannels(child, replace, `${path}routes.${at}.`)) }),
  };
}

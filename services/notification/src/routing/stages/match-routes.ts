import type { Policy } from '../../policy/policy';
import type { RouteNode } from '../../policy/route-tree';
import type { Matchable } from '../../policy/selector';

/** The first child that matches takes the alert, unless it says to continue. The parent gets what no child takes. */
function descend(node: RouteNode, alert: Matchable): RouteNode[] {
  if (!node.selector.matches(alert)) return [];
  const taken: RouteNode[] = [];
  for (const child of node.children) {
    const below = descend(child, alert);
    taken.push(...below);
    if (below.length > 0 && !child.continue) break;
  }
  return taken.length > 0 ? taken : [node];
}

/** The routes that take an alert. `channels` are those that its rule names. */
export function matchRoutes(alert: Matchable & { channels?: string[] }, { routes }: Policy): RouteNode[] {
  const taken: RouteNode[] = [];
  for (const root of routes) if (!root.isFallback) taken.push(...descend(root, alert));
  const goesAnywhere =
    alert.channels?.length || taken.some(({ channels, steps }) => channels.length + steps.length > 0);
  return goesAnywhere
    ? taken
    : [...taken, ...routes.flatMap((root) => (root.isFallback ? descend(root, alert) : []))];
}

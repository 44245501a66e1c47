import type { Inhibition, Route, Silence } from '@tocsin/contracts';
import { indexBy } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { indexChannels, type Recipient } from './recipients';
import { buildRouteTree, flattenRouteTree, type RouteNode } from './route-tree';
import { compileSelector, type Selector } from './selector';

export interface StoredPolicy {
  channels: readonly Tables['channels'][];
  routes: readonly Route[];
  silences: readonly Omit<Silence, 'status'>[];
  inhibitions: readonly Inhibition[];
}

export type InhibitionRule = Inhibition & { sources: Selector; targets: Selector };

/** All that a tenant has said about who is told of what, ready to be asked. */
export interface Policy {
  findChannel(reference: string): Recipient;
  routes: readonly RouteNode[];
  /** The routes that make incidents, at any depth, by their keys. */
  groupingRoutes: ReadonlyMap<string, RouteNode>;
  silences: readonly (Omit<Silence, 'status'> & { selector: Selector })[];
  inhibitions: readonly InhibitionRule[];
}

export function buildPolicy({ channels, routes, silences, inhibitions }: StoredPolicy): Policy {
  const findChannel = indexChannels(channels);
  const trees = routes.map((route) => buildRouteTree(route, findChannel));
  const grouping = trees.flatMap(flattenRouteTree).filter((node) => node.grouping);
  return {
    findChannel,
    routes: trees,
    groupingRoutes: indexBy(grouping, ({ key }) => key),
    silences: silences.map((silence) => ({
      ...silence,
      selector: compileSelector(silence.match, silence.matchers),
    })),
    inhibitions: inhibitions.map((inhibition) => ({
      ...inhibition,
      sources: compileSelector(inhibition.source, inhibition.source_matchers),
      targets: compileSelector(inhibition.target, inhibition.target_matchers),
    })),
  };
}

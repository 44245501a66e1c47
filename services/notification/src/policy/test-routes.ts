import { api, DEFAULT_SETTINGS, internalApi, readSeverity } from '@tocsin/contracts';
import { answer, type Context, type Handler, requireTenant, unique } from '@tocsin/runtime';
import { matchRoutes } from '../routing/stages/match-routes';
import { createMuteFinder } from '../routing/stages/mute';
import type { Tables } from '../tables';
import { findOpening } from './hours';
import { inferAlert, listUnjudged } from './labelled-alert';
import { readPolicies } from './store';

export function testRoutesEndpoint({ db, clock, peers }: Context<Tables>): Handler {
  return answer(api.testRoutes, async ({ tenant, body: { labels, at } }) => {
    const tenant_id = requireTenant(tenant);
    const now = at ? Date.parse(at) : clock.now();
    const [settings = DEFAULT_SETTINGS] = await peers.call(internalApi.readSettings, [tenant_id]);
    const policy = (await readPolicies(db, [tenant_id], now))(tenant_id);

    const severity = readSeverity(labels.severity ?? '', settings.severity_words) ?? 'warning';
    const alert = inferAlert(tenant_id, labels, severity);

    const routes = matchRoutes(alert, policy).map((route) => ({
      id: route.id,
      name: route.name,
      path: route.path,
      channels: route.channels.map(({ name }) => name),
      is_active: findOpening(route, settings.time_zone, now) <= now,
    }));
    return {
      channels: unique(routes.filter(({ is_active }) => is_active).flatMap(({ channels }) => channels)),
      routes,
      unjudged: policy.routes
        .flatMap((root) => listUnjudged(root, alert))
        .map(({ route: { id, name, path }, fields }) => ({ id, name, path, fields })),
      muted_by: createMuteFinder(policy, new Map(), now)(alert).mute?.name ?? null,
    };
  });
}

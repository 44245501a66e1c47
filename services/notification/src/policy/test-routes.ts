import {
  api,
  DEFAULT_SETTINGS,
  internalApi,
  type PriorityLevel,
  readSeverity,
  type Severity,
} from '@tocsin/contracts';
import { answer, type Context, type Handler, requireTenant, unique } from '@tocsin/runtime';
import { matchRoutes } from '../routing/stages/match-routes';
import { createMuteFinder } from '../routing/stages/mute';
import type { Tables } from '../tables';
import { findOpening } from './hours';
import type { Matchable } from './selector';
import { readPolicies } from './store';

/** The least that an alert of each severity is given, by the default thresholds. */
const LEVELS: Record<Severity, PriorityLevel> = {
  info: 'info',
  low: 'info',
  warning: 'standard',
  medium: 'standard',
  high: 'important',
  urgent: 'critical',
  critical: 'critical',
};

export function testRoutesEndpoint({ db, clock, peers }: Context<Tables>): Handler {
  return answer(api.testRoutes, async ({ tenant, body: { labels, at } }) => {
    const tenant_id = requireTenant(tenant);
    const now = at ? Date.parse(at) : clock.now();
    const [settings = DEFAULT_SETTINGS] = await peers.call(internalApi.readSettings, [tenant_id]);
    const policy = (await readPolicies(db, [tenant_id], now))(tenant_id);

    // A `match` looks at an alert's fields, so those that follow from the labels are filled in.
    const severity = readSeverity(labels.severity ?? '', settings.severity_words) ?? 'warning';
    const { alertname: alert_type, service } = labels;
    const alert: Matchable = {
      tenant_id,
      labels,
      alert_type,
      service,
      severity,
      priority_level: LEVELS[severity],
    };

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
      muted_by: createMuteFinder(policy, new Map(), now)(alert).mute?.name ?? null,
    };
  });
}

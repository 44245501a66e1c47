import {
  type Alert,
  type BalanceChange,
  type Concern,
  formatMatcher,
  listConditions,
  type Story,
} from '@tocsin/contracts';
import { endsIn, howLong, listed, quoted, stepsOf } from '@tocsin/runtime';
import type { Policy } from '../policy/policy';
import type { RouteNode } from '../policy/route-tree';
import { compileMatcher, hasAnyValue, readFields, readLabel, readMatchers } from '../policy/selector';
import { matchRoutes } from '../routing/stages/match-routes';
import { LOG_MS } from '../retention';

const step = stepsOf('notification');

const ROUTES_SHOWN = 10;

/** The first thing that a route asks for and the alert does not have. */
function describeMismatch({ conditions: { match = {}, matchers = [] } }: RouteNode, alert: Alert): string {
  const has = (value: string | null | undefined): string =>
    `and the alert has ${value ? quoted(value) : 'none'}`;
  const unmet = listConditions(match).find(
    ({ field, values }) => !hasAnyValue(alert, field, (value) => values.includes(value)),
  );
  if (unmet)
    return `takes ${unmet.field} ${listed(unmet.values.map(quoted), 'or')}, ${has(readFields(alert, [unmet.field])[unmet.field])}`;
  const matcher = readMatchers(matchers).find((one) => !compileMatcher(one)(alert));
  return matcher
    ? `takes ${formatMatcher(matcher)}, ${has(readLabel(alert, matcher.label))}`
    : 'takes the alert';
}

/** Nothing is logged for an alert that goes nowhere, so today's routes are all there is to go by. */
export function explainUnrouted(alert: Alert, { about }: Concern, policy: Policy, now: number): Story {
  const { created_at, resolved_at, id: alert_id } = alert;
  const links = { alert_id, inferred: true };
  const at = (about === 'end' && resolved_at) || created_at;
  if (now - Date.parse(at) > LOG_MS) {
    const [status, known] = (
      {
        sent: ['told', 'It was sent'],
        failed: ['unknown', 'A delivery failed'],
        none: ['not_told', 'No channel was ever tried'],
      } as const
    )[alert.notification_status];
    return endsIn(
      status,
      step(
        now,
        'expired',
        `${known}. The details have left the delivery log, which keeps ${howLong(LOG_MS)}.`,
        links,
      ),
    );
  }
  if (about === 'end')
    return endsIn(
      'not_told',
      step(
        at,
        'no_route',
        'The resolve went to no channel. It goes only to those that were told of the alert.',
        links,
      ),
    );

  if (alert.continues_alert_id) {
    const reason = `It continues alert ${alert.continues_alert_id}, for which people were called on, so it tells nobody.`;
    return endsIn('told_earlier', step(at, 'no_route', reason, links));
  }
  const { routes } = policy;
  const taken = matchRoutes(alert, policy);
  const route = taken.find(({ channels }) => channels.length > 0) ?? taken[0];
  if (route) {
    const reason =
      route.channels.length > 0
        ? `Route ${quoted(route.name)} matches the alert as it is now, but no route did while it was active.`
        : `Route ${quoted(route.name)} takes the alert, and has no channels.`;
    return endsIn('not_told', step(at, 'no_route', reason, links));
  }
  const misses = routes
    .slice(0, ROUTES_SHOWN)
    .map((one) => step(at, 'filtered', `Route ${quoted(one.name)} ${describeMismatch(one, alert)}.`, links));
  const lack =
    routes.length === 0 ? `Tenant ${quoted(alert.tenant_id)} has no routes` : 'No route matches the alert';
  const rule = alert.rule_id ? ', and its rule names no channel' : '';
  const reason = `${lack}${rule}, so it shows only in the list and the stream. A route with an empty match takes everything.`;
  return endsIn('not_told', step(at, 'no_route', reason, links), misses);
}

export function explainUnroutedChange({ timestamp, alert_status }: BalanceChange): Story {
  const reason = `No route sent the change to ${alert_status} to a webhook, and other channels hear only of alerts.`;
  return endsIn('not_told', step(timestamp, 'no_route', reason, { inferred: true }));
}

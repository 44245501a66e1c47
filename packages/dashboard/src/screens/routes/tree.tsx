import type { ChildRoute, RouteSettings } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Badge } from '../../ui';
import { MatchSummary } from '../matching/match-summary';
import { t as matching } from '../matching/texts';
import { inherit } from './draft';
import { t } from './texts';

const MOST_SHOWN = 8;

/** A child route in one line: what it takes, and whom it tells. */
export function ChildSummary({ route, parent }: { route: ChildRoute; parent: RouteSettings }): ReactNode {
  const { name, match, matchers, active_hours, muted_hours } = route;
  return (
    <>
      {name && <strong>{name} </strong>}
      <MatchSummary match={match} matchers={matchers?.filter(Boolean)} /> →&nbsp;
      {inherit(parent, route).channels.join(', ') || t('nobody')}{' '}
      {Boolean(active_hours?.length || muted_hours?.length) && <Badge>{t('hours')}</Badge>}{' '}
      {route.continue && <Badge>{t('continues')}</Badge>}
    </>
  );
}

export function Tree({ routes = [], parent }: { routes?: ChildRoute[]; parent: RouteSettings }): ReactNode {
  if (routes.length === 0) return null;
  return (
    <ol className="route-tree">
      {routes.slice(0, MOST_SHOWN).map((route, at) => (
        <li key={at}>
          <ChildSummary route={route} parent={parent} />
          <Tree routes={route.routes} parent={inherit(parent, route)} />
        </li>
      ))}
      {routes.length > MOST_SHOWN && (
        <li className="quiet">{matching('more', { count: routes.length - MOST_SHOWN })}</li>
      )}
    </ol>
  );
}

import './routes.css';
import { DEFAULT_GROUP_WAIT, type Route } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { useAddress } from '../../api/address';
import { useApi } from '../../api/hooks';
import { Badge, Lines } from '../../ui';
import { ChannelNames, useChannelNames } from '../channels/names';
import { Collection } from '../collection/collection';
import { describeHours } from '../collection/hours';
import { MatchSummary } from '../matching/match-summary';
import { bodyOf, draftOf, isGrouped } from './draft';
import { RouteFields } from './fields';
import { RouteTest } from './route-test';
import { nameDamping, nameGrouping } from './settings';
import { t } from './texts';
import { Tree } from './tree';

function Title({ name, fallback }: Route): ReactNode {
  return (
    <Lines>
      <strong>{name}</strong> {fallback && <Badge tone="blue">{t('isFallback')}</Badge>}
    </Lines>
  );
}

function Takes(route: Route): ReactNode {
  return (
    <>
      <MatchSummary {...route} />
      <Tree routes={route.routes} parent={route} />
    </>
  );
}

function describeGrouping(route: Route): string {
  const words = { wait: route.group_wait ?? DEFAULT_GROUP_WAIT, fields: route.group_by?.join(', ') ?? '' };
  if (nameGrouping(route) === 'apart') return t('apart');
  return t(words.fields ? 'gathersBy' : 'gathers', words);
}

function Timing(route: Route): ReactNode {
  const { timing, repeat, damp_flapping, active_hours, muted_hours } = route;
  const listHours = (all: Route['active_hours']): string =>
    all.map((hours) => [describeHours(hours), hours.time_zone].join(' ').trim()).join('; ');
  const [first, ...notes] = [
    (timing === 'smart' || !isGrouped(route)) && t(timing),
    isGrouped(route) && describeGrouping(route),
    active_hours.length > 0 && t('onlyIn', { hours: listHours(active_hours) }),
    muted_hours.length > 0 && t('notIn', { hours: listHours(muted_hours) }),
    repeat && t('repeats', { repeat }),
    damp_flapping !== null && t('flapping', { choice: t(nameDamping(route)) }),
  ].filter(Boolean);
  return <Lines notes={notes}>{first}</Lines>;
}

export default function Routes(): ReactNode {
  const { page } = useAddress();
  const known = useChannelNames().data;
  const recipientsOf = ({ channels, escalation }: Route): ReactNode => (
    <Lines
      notes={escalation.map((step) => (
        <>
          {t('step', { after: step.after })} <ChannelNames names={step.channels} known={known} />
        </>
      ))}
    >
      <ChannelNames names={channels} known={known} />
    </Lines>
  );
  return (
    <Collection
      word={t}
      icon="route"
      query={useApi('listRoutes', { query: { page } })}
      rowsOf={({ routes }) => routes}
      columns={[
        { head: t('route'), cell: Title },
        { head: t('match'), cell: Takes },
        { head: t('channels'), cell: recipientsOf },
        { head: t('timing'), cell: Timing },
      ]}
      editing={{ create: 'createRoute', replace: 'replaceRoute', draftOf, bodyOf, Fields: RouteFields }}
      remove="deleteRoute"
    >
      <RouteTest />
    </Collection>
  );
}

import { DEFAULT_GROUP_WAIT, type Route } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { useAddress } from '../../api/address';
import { useApi } from '../../api/hooks';
import { Lines } from '../../ui';
import { ChannelNames, useChannelNames } from '../channels/names';
import { Collection, Name } from '../collection/collection';
import { MatchSummary } from '../matching/match-summary';
import { bodyOf, draftOf } from './draft';
import { RouteFields } from './fields';
import { t } from './texts';

function Timing(route: Route): ReactNode {
  const { timing, isGrouped, group_by, group_wait, repeat, damp_flapping } = draftOf(route);
  const grouping = { wait: group_wait || DEFAULT_GROUP_WAIT, fields: group_by.join(', ') };
  const [first, ...notes] = [
    (timing === 'smart' || !isGrouped) && t(timing),
    isGrouped && t(grouping.fields ? 'gathersBy' : 'gathers', grouping),
    repeat && t('repeats', { repeat }),
    damp_flapping !== 'dampDefault' && t('flapping', { choice: t(damp_flapping) }),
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
        { head: t('route'), cell: Name },
        { head: t('match'), cell: ({ match }) => <MatchSummary match={match} /> },
        { head: t('channels'), cell: recipientsOf },
        { head: t('timing'), cell: Timing },
      ]}
      editing={{ create: 'createRoute', replace: 'replaceRoute', draftOf, bodyOf, Fields: RouteFields }}
      remove="deleteRoute"
    />
  );
}

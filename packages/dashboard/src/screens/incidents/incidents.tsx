import { type Incident, SECOND } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useAddress } from '../../api/address';
import { useApi } from '../../api/hooks';
import { useMay, useSignedIn } from '../../api/session';
import { Empty, Lines, Listing, Page, Tabs, Time } from '../../ui';
import { LabelList } from '../alert/label-list';
import { useResponses } from '../alerts/responses';
import { t as label } from '../alerts/texts';
import { t as common } from '../collection/texts';
import { countAlerts, IncidentBadges } from './parts';
import { INCIDENT_RESPONDER } from './respond';
import { t } from './texts';

/** The stream says nothing of an assignment, which changes no alert. */
const REREAD_MS = 15 * SECOND;
const VIEWS = ['open', 'mine', 'past'] as const;

function Title({ id, number, title, labels }: Incident): ReactNode {
  return (
    <div className="lines">
      <Link href={`/incidents/${id}`} state={{ list: location.search }}>
        <span className="quiet">#{number}</span> {title}
      </Link>
      <LabelList labels={labels} />
    </div>
  );
}

function Size(incident: Incident): ReactNode {
  return <Lines notes={[<Time at={incident.created_at} as="relative" />]}>{countAlerts(incident)}</Lines>;
}

export default function Incidents(): ReactNode {
  const { values, page, change } = useAddress('view');
  const view = VIEWS.find((one) => one === values.view) ?? 'open';
  const filters = {
    open: { status: 'open' },
    mine: { status: 'open', assigned_to: useSignedIn().session.name },
    past: { status: 'resolved' },
  };
  const query = useApi(
    'listIncidents',
    { query: { ...filters[view], page } },
    { refetchInterval: REREAD_MS },
  );
  const { buttons, dialog } = useResponses(INCIDENT_RESPONDER);
  const hasButtons = useMay()('acknowledgeIncident') && view !== 'past';
  return (
    <Page title={t('title')} lead={t('lead')}>
      <Tabs
        label={label('views')}
        value={view}
        choices={VIEWS.map((one) => [one, t(one)])}
        onChange={(next) => change({ view: next === 'open' ? undefined : next })}
      />
      <Listing
        {...{ label: t('title'), query }}
        rowsOf={({ incidents }) => incidents}
        empty={<Empty icon="layers" title={t(`${view}Empty`)} text={t('emptyText')} />}
        columns={[
          { head: t('incident'), cell: Title },
          { head: label('status'), cell: IncidentBadges },
          { head: label('title'), cell: Size },
          hasButtons && {
            head: common('actions'),
            kind: 'buttons',
            minor: true,
            cell: (one) => buttons([one], 'compact'),
          },
        ]}
      />
      {dialog}
    </Page>
  );
}

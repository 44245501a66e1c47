import './alert.css';
import type { Alert } from '@tocsin/contracts';
import { type ReactNode, useEffect } from 'react';
import { useParams } from 'wouter';
import { useAction, useApi } from '../../api/hooks';
import { useMay, useOwnersTenant } from '../../api/session';
import { Badge, Card, Loaded, Page } from '../../ui';
import { Badges, LEVEL_TONES } from '../alerts/labels';
import { ALERT_RESPONDER, useResponses } from '../alerts/responses';
import { t as label } from '../alerts/texts';
import { useWording } from '../alerts/wording';
import { Actions } from './actions';
import { Chain } from './chain';
import { Details } from './details';
import { LabelList } from './label-list';
import { LogEntries } from './log-entries';
import { Priority } from './priority';
import { IncidentLink, MuteNotice } from './routing';
import { Summary } from './summary';
import { t } from './texts';
import { Timeline } from './timeline';
import { Value } from './value';

function useMarkingRead({ id, is_read }: Alert): void {
  const isDue = useMay()('markAlertRead') && !is_read;
  // Nobody has asked for this, so nobody is told if it fails.
  const { mutate } = useAction((client) => client.markAlertRead({ id }), { onError: () => {} });
  useEffect(() => void (isDue && mutate()), [isDue, mutate]);
}

function Parts({ alert, message }: { alert: Alert; message: string }): ReactNode {
  useMarkingRead(alert);
  // The value of a log rule's run is only the number of its entries.
  const isOfRun = alert.logs && !alert.metadata.aggregate;
  return (
    <div className="alert-page">
      <div className="stack">
        <Summary alert={alert} message={message} />
        <Actions alert={alert} />
        {!isOfRun && <Value alert={alert} />}
        {alert.logs && <LogEntries alert={alert} />}
        <Timeline alert={alert} />
      </div>
      <div className="stack">
        {Object.keys(alert.labels).length > 0 && (
          <Card title={t('labels')}>
            <LabelList labels={alert.labels} />
          </Card>
        )}
        <Priority alert={alert} />
        {alert.metadata.chain && <Chain id={alert.id} />}
        <Details alert={alert} />
      </div>
    </div>
  );
}

export default function AlertPage(): ReactNode {
  const query = useApi('getAlert', { id: useParams().id, query: { tenant_id: null } });
  const alert = useOwnersTenant(query.data);
  const alerts = alert ? [alert] : [];
  const { list = '' } = Object(history.state) as { list?: string };
  const wordsOf = useWording(alerts);
  const { buttons, dialog } = useResponses(ALERT_RESPONDER);
  return (
    <Page
      title={alert ? wordsOf(alert).title : t('title')}
      back={{ href: `/alerts${list}`, text: label('title') }}
      actions={buttons(alerts)}
      lead={
        alert && (
          <>
            <Badge tone={LEVEL_TONES[alert.priority_level]}>
              {label(alert.priority_level)} · {alert.priority_score}
            </Badge>
            <Badges alert={alert} />
            {alert.incident_id && <IncidentLink id={alert.incident_id} />}
          </>
        )
      }
    >
      {alert && <MuteNotice alert={alert} />}
      <Loaded query={query}>{() => alert && <Parts alert={alert} message={wordsOf(alert).message} />}</Loaded>
      {dialog}
    </Page>
  );
}

import { type IncidentDetails, type IncidentEvent, SECOND } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Link, useParams } from 'wouter';
import { useAddress } from '../../api/address';
import { useApi } from '../../api/hooks';
import { useOwnersTenant } from '../../api/session';
import { formatTime } from '../../i18n/format';
import { Card, Empty, Facts, Lines, Loaded, Page, Pager, Table, Time } from '../../ui';
import { LabelList } from '../alert/label-list';
import { NoteForm, type Step, STEP_TONES, Steps } from '../alert/steps';
import { t as word } from '../alert/texts';
import { describeMute, Level, Status } from '../alerts/labels';
import { useResponses } from '../alerts/responses';
import { t as label } from '../alerts/texts';
import { countAlerts, IncidentBadges } from './parts';
import { INCIDENT_RESPONDER } from './respond';
import { t } from './texts';

/** The stream says nothing of notes and assignments, which change no alert. */
const REREAD_MS = 5 * SECOND;
const PAGE_SIZE = 20;

interface PartProps {
  incident: IncidentDetails;
}

function toStep({ at, type, by, notes, assignee, until, count, priority_level }: IncidentEvent): Step {
  const text = t(type === 'assigned' && !assignee ? 'unassigned' : type, {
    assignee: assignee ?? '',
    until: until ? formatTime(until) : '',
    count: count ?? 1,
    level: priority_level ? label(priority_level) : 'none',
  });
  return { at, tone: STEP_TONES[type] ?? 'grey', text, by, note: notes };
}

function Alerts({ incident }: PartProps): ReactNode {
  const { page, change } = useAddress();
  const total = incident.alert_count;
  return (
    <Card flush title={label('title')} actions={<small className="quiet">{countAlerts(incident)}</small>}>
      <div className="listing">
        <Table
          label={label('title')}
          rows={incident.alerts}
          keyOf={({ id }) => id}
          empty={<Empty title={t('noAlerts')} />}
          columns={[
            {
              head: word('title'),
              cell: (alert) => (
                <Lines notes={[alert.subject, describeMute(alert)]}>
                  <Link href={`/alerts/${alert.id}`}>{alert.title}</Link>
                </Lines>
              ),
            },
            {
              head: label('status'),
              cell: ({ priority_level, status }) => (
                <div className="row">
                  <Level level={priority_level} />
                  <Status status={status} />
                </div>
              ),
            },
            {
              head: t('since'),
              minor: true,
              cell: ({ created_at }) => (
                <small className="quiet">
                  <Time at={created_at} />
                </small>
              ),
            },
          ]}
        />
        <Pager
          counts={{ page, total, pages: Math.ceil(total / PAGE_SIZE) }}
          onChange={(next) => change({ page: next })}
        />
      </div>
    </Card>
  );
}

function Details({ incident }: PartProps): ReactNode {
  const { labels, route_id, rule_id, created_at, assigned_to, resolved_at } = incident;
  // Either may have been deleted since, and is then left out.
  const route = useApi('getRoute', { id: route_id ?? '' }, { enabled: route_id !== null }).data;
  const rule = useApi('getRule', { id: rule_id ?? '' }, { enabled: rule_id !== null }).data;
  return (
    <Card title={word('details')}>
      <Facts>
        {[
          [word('labels'), Object.keys(labels).length > 0 && <LabelList labels={labels} />],
          [t('route'), route && <Link href="/routes">{route.name}</Link>],
          [word('rule'), rule && <Link href={`/rules/${rule.id}`}>{rule.name}</Link>],
          [t('assignee'), assigned_to ?? t('nobody')],
          [t('opened'), <Time at={created_at} />],
          [t('resolved'), resolved_at && <Time at={resolved_at} />],
        ]}
      </Facts>
    </Card>
  );
}

export default function IncidentPage(): ReactNode {
  const { id } = useParams();
  const { page } = useAddress();
  const request = { id, query: { tenant_id: null, page, page_size: PAGE_SIZE } };
  const query = useApi('getIncident', request, { refetchInterval: REREAD_MS });
  const incident = useOwnersTenant(query.data);
  const { list = '' } = Object(history.state) as { list?: string };
  const { buttons, dialog } = useResponses(INCIDENT_RESPONDER);
  return (
    <Page
      title={incident ? `#${incident.number} ${incident.title}` : t('incident')}
      back={{ href: `/incidents${list}`, text: t('title') }}
      actions={incident && buttons([incident])}
      lead={incident && <IncidentBadges {...incident} />}
    >
      <Loaded query={query}>
        {() =>
          incident && (
            <div className="alert-page">
              <Alerts incident={incident} />
              <div className="stack">
                <Details incident={incident} />
                <Card title={word('timeline')}>
                  <Steps steps={incident.timeline.map(toStep)} />
                  <NoteForm send={(client, body) => client.addIncidentNote({ id, body })} />
                </Card>
              </div>
            </div>
          )
        }
      </Loaded>
      {dialog}
    </Page>
  );
}

import { type Alert, type Delivery, SECOND, type TimelineEntry } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useApi } from '../../api/hooks';
import { formatTime } from '../../i18n/format';
import { Card, Failure, Loaded } from '../../ui';
import { describeOutcome } from '../alerts/labels';
import { reasonOf } from '../deliveries/parts';
import { NoteForm, type Step, STEP_TONES, Steps } from './steps';
import { t } from './texts';

/** The stream says nothing of deliveries. */
const DELIVERIES_REREAD_MS = 5 * SECOND;

const DELIVERY_TONES = {
  held: 'grey',
  pending: 'amber',
  sent: 'green',
  suppressed: 'grey',
  failed: 'red',
} as const;

function stepOfEntry({
  at,
  type,
  by,
  assignee,
  notes,
  outcome,
  alert_id,
  until,
  ...figures
}: TimelineEntry): Step {
  const params = {
    score: figures.priority_score ?? 0,
    count: figures.occurrence_count ?? 0,
    assignee: assignee ?? '',
    until: until ? formatTime(until) : '',
  };
  return {
    at,
    tone: STEP_TONES[type] ?? 'grey',
    text: t(type === 'assigned' && !assignee ? 'unassigned' : type, params),
    by,
    note: describeOutcome(outcome, by) ?? [outcome, notes].filter(Boolean).join(': '),
    href: alert_id && `/alerts/${alert_id}`,
  };
}

function stepOfDelivery(delivery: Delivery): Step {
  const { status, channel, type, last_error, created_at, updated_at } = delivery;
  const notice = t('notice', { type: type.replace(/^alert\./, '') });
  return {
    at: status === 'sent' || status === 'failed' ? updated_at : created_at,
    tone: DELIVERY_TONES[status],
    text: t(`${status}Delivery`, { channel, notice }),
    note: status === 'sent' ? null : (last_error ?? reasonOf(delivery)),
  };
}

export function Timeline({ alert: { id } }: { alert: Alert }): ReactNode {
  const entries = useApi('getAlertTimeline', { id });
  const deliveries = useApi(
    'listDeliveries',
    { id, query: { alert_id: id, limit: 100 } },
    { refetchInterval: DELIVERIES_REREAD_MS },
  );
  const stepsOf = (timeline: TimelineEntry[]): Step[] =>
    [
      ...timeline.map(stepOfEntry),
      ...(deliveries.data?.deliveries.toReversed().map(stepOfDelivery) ?? []),
    ].sort((a, b) => Date.parse(a.at) - Date.parse(b.at));
  return (
    <Card
      title={t('timeline')}
      actions={
        <Link href={`/explain?alert_id=${id}`}>
          <small>{t('explain')}</small>
        </Link>
      }
    >
      <Loaded query={entries}>{({ timeline }) => <Steps steps={stepsOf(timeline)} />}</Loaded>
      {deliveries.data?.total === 0 && <small className="quiet">{t('noDeliveries')}</small>}
      {deliveries.error && !deliveries.data && (
        <Failure error={deliveries.error} retry={() => void deliveries.refetch()} />
      )}
      <NoteForm send={(client, body) => client.addAlertNote({ id, body })} />
    </Card>
  );
}

import type { Alert } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useApi } from '../../api/hooks';
import { Icon, Notice } from '../../ui';
import { describeMute } from '../alerts/labels';
import { t } from './texts';

export function MuteNotice({ alert }: { alert: Alert }): ReactNode {
  const text = describeMute(alert);
  if (!text || !alert.muted) return null;
  const { by, alert_id } = alert.muted;
  return (
    <Notice tone="amber">
      <Icon name="mute" />
      <span className="notice-text">{text}</span>
      {alert_id && <Link href={`/alerts/${alert_id}`}>{t('toCause')}</Link>}
      <Link href={by === 'silence' ? '/silences' : '/silences/inhibitions'}>{t(by)}</Link>
    </Notice>
  );
}

export function IncidentLink({ id }: { id: string }): ReactNode {
  const { data } = useApi('getIncident', { id, query: { limit: 1 } });
  return (
    <Link href={`/incidents/${id}`}>
      {data ? t('inIncident', { number: data.number, count: data.alert_count }) : t('incident')}
    </Link>
  );
}

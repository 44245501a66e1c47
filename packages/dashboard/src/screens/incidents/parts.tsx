import type { Incident } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Assignee, Level, Status } from '../alerts/labels';
import { t as label } from '../alerts/texts';
import { t } from './texts';

export function IncidentBadges(incident: Incident): ReactNode {
  return (
    <div className="row">
      <Level level={incident.priority_level} />
      <Status {...incident} text={t(incident.status)} />
      <Assignee name={incident.assigned_to} />
    </div>
  );
}

export function countAlerts({ alert_count, open_count }: Incident): string {
  const isMixed = open_count > 0 && open_count < alert_count;
  return isMixed
    ? t('someOpen', { open: open_count, total: alert_count })
    : label('some', { count: alert_count });
}

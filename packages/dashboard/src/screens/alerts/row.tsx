import type { Alert } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { formatNumber } from '../../i18n/format';
import { Icon, Time } from '../../ui';
import { Badges, describeMute, Score } from './labels';
import { Sparkline } from './sparkline';
import { t } from './texts';

interface RowProps extends Pick<Alert, 'title' | 'message'> {
  alert: Alert;
  checkbox: ReactNode;
  buttons: ReactNode;
}

const PREVIEW_LENGTH = 300;

export function Row({ alert, title, message, checkbox, buttons }: RowProps): ReactNode {
  const { id, is_read, status, occurrence_count, trend_context, service, subject } = alert;
  const mute = describeMute(alert);
  return (
    <li className="alert-row" data-unread={!is_read && status === 'active'}>
      {checkbox}
      <Score alert={alert} />
      <div className="alert-words">
        <Link href={`/alerts/${id}`} state={{ list: location.search }} className="clip">
          {title}
        </Link>
        <small className="clip quiet">
          {message.slice(0, PREVIEW_LENGTH) || [service, subject].filter(Boolean).join(' · ')}
        </small>
        {mute && (
          <small className="mute-line toned" data-tone="amber">
            <Icon name="mute" />
            <span className="clip">{mute}</span>
          </small>
        )}
      </div>
      <div className="alert-notes">
        {trend_context && <Sparkline points={trend_context.points} />}
        {occurrence_count > 1 && (
          <small className="quiet" title={t('occurrences', { count: occurrence_count })}>
            ×{formatNumber(occurrence_count)}
          </small>
        )}
        <Badges alert={alert} />
        <small className="alert-age quiet">
          <Time at={alert.resolved_at ?? alert.created_at} as="relative" />
        </small>
      </div>
      {buttons}
    </li>
  );
}

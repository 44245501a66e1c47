import './alerts.css';
import type { Alert, PriorityLevel, TypeClass } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { formatTime } from '../../i18n/format';
import { Badge, Icon, type Tone } from '../../ui';
import { t } from './texts';

export const LEVEL_TONES: Record<PriorityLevel, Tone> = {
  critical: 'red',
  important: 'amber',
  standard: 'blue',
  info: 'grey',
};
export const LEVELS = Object.keys(LEVEL_TONES) as PriorityLevel[];

export const CLASS_TONES: Record<TypeClass, Tone> = {
  action_needed: 'red',
  escalation: 'amber',
  trend_warning: 'blue',
  prevented_issue: 'green',
  information: 'grey',
};
export const CLASSES = Object.keys(CLASS_TONES) as TypeClass[];

export function Score({
  alert,
}: {
  alert: Pick<Alert, 'priority_score' | 'priority_level' | 'status'>;
}): ReactNode {
  const { priority_score, priority_level, status } = alert;
  return (
    <span
      className="score"
      data-tone={LEVEL_TONES[priority_level]}
      data-status={status}
      title={t(priority_level)}
    >
      <span className="unseen">{t(priority_level)} </span>
      {priority_score}
    </span>
  );
}

export function Level({ level }: { level: PriorityLevel }): ReactNode {
  return <Badge tone={LEVEL_TONES[level]}>{t(level)}</Badge>;
}

const STATUS_LOOKS = {
  active: { tone: 'red', icon: 'bell' },
  acknowledged: { tone: 'grey', icon: 'eye' },
  resolved: { tone: 'green', icon: 'check' },
} as const;

interface StatusProps extends Pick<Alert, 'status'>, Partial<Pick<Alert, 'snoozed_until'>> {
  /** For an incident, which has another gender in Spanish. */
  text?: string;
}

export function Status({ status, snoozed_until, text = t(status) }: StatusProps): ReactNode {
  const { tone, icon } = STATUS_LOOKS[status];
  const until = status === 'acknowledged' && snoozed_until;
  return (
    <Badge tone={tone}>
      <Icon name={until ? 'clock' : icon} />
      {until ? t('snoozedUntil', { time: formatTime(until) }) : text}
    </Badge>
  );
}

export function Assignee({ name }: { name?: string | null }): ReactNode {
  if (!name) return null;
  return (
    <Badge>
      <Icon name="person" />
      <span className="unseen">{t('assignee')} </span>
      <span className="clip assignee">{name}</span>
    </Badge>
  );
}

/** What keeps an unresolved alert quiet, and until when. */
export function describeMute({ status, muted }: Pick<Alert, 'status' | 'muted'>): string | undefined {
  if (!muted || status === 'resolved') return undefined;
  const { by, name, until } = muted;
  if (by === 'inhibition') return t('inhibitedBy', { name });
  return until ? t('silencedUntil', { name, time: formatTime(until) }) : t('silencedBy', { name });
}

const OWN_OUTCOMES = [
  'rule_disabled',
  'rule_deleted',
  'rule_changed',
  'forgotten',
  'corrected',
  'superseded',
  'expired',
] as const;

/** Why Tocsin itself has resolved an alert. An outcome that someone has typed is not translated. */
export function describeOutcome(outcome?: string | null, by?: string | null): string | undefined {
  const own = OWN_OUTCOMES.find((one) => one === outcome);
  return own && !by ? t(own) : undefined;
}

/** Whatever is out of the ordinary about an alert. */
export function Badges({ alert }: { alert: Alert }): ReactNode {
  const { status, type_class, assigned_to, notification_status, orchestrator_context, late } = alert;
  const outcome = status === 'resolved' && describeOutcome(alert.outcome, alert.resolved_by);
  return (
    <>
      {notification_status === 'failed' && <Badge tone="red">{t('undelivered')}</Badge>}
      {orchestrator_context.status === 'scheduled' && status !== 'resolved' && (
        <Badge tone="blue">
          <Icon name="bolt" />
          {t('automatic')}
        </Badge>
      )}
      {type_class !== 'action_needed' && <Badge tone={CLASS_TONES[type_class]}>{t(type_class)}</Badge>}
      {late && <Badge tone="amber">{t('late', { time: formatTime(alert.first_detected_at) })}</Badge>}
      {status !== 'active' && <Status {...alert} />}
      {outcome && <Badge>{outcome}</Badge>}
      <Assignee name={assigned_to} />
    </>
  );
}

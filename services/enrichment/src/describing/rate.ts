import { type Alert, isByModel, isRunOrDay, type TypeClass } from '@tocsin/contracts';
import { extended } from '@tocsin/runtime';
import type { StoredAlert } from '../alerts/versions';
import { type Boost, boostOf, recordOf } from '../escalation/boost';
import type { Assessed, Moment } from './assess';
import { prioritise } from './priority';
import { explainPriority } from './reasoning';
import { summarise } from './summary';
import { placementOf, timingOf } from './timing';

/** The alert of a run or a day records something that is over, and an early warning has its alarm still to come. */
function worsensWithAge({ kind, metadata, level }: Assessed): boolean {
  return !isRunOrDay(kind, metadata) && level !== 'warning';
}

function boostFor(alert: Assessed, applied: number, { now, profile }: Moment): Boost {
  if (alert.status === 'resolved' || alert.next_alert_id)
    return { points: applied, reason: '', changesAt: null };
  const ages = profile.playOf(alert.alert_type)?.play.escalate ?? worsensWithAge(alert);
  const needsAction = alert.type_class === 'action_needed' || alert.type_class === 'escalation';
  return ages && needsAction
    ? boostOf(alert, profile.settings, now)
    : { points: 0, reason: '', changesAt: null };
}

/**
 * From the base score to the priority as it stands now, and what follows from that. `before` is the
 * version whose timing still holds, unless the level has changed.
 */
export function rate(
  alert: Assessed & Partial<Pick<Alert, 'summary'>>,
  moment: Moment,
  before?: Alert,
): StoredAlert {
  const { now } = moment;
  const { settings } = moment.profile;
  const { severity, metadata } = alert;
  const boost = boostFor(alert, metadata.escalation?.boost_applied ?? 0, moment);
  const priority = prioritise(alert.priority_breakdown, boost.points, settings);

  const baseClass = alert.type_class === 'escalation' ? 'action_needed' : alert.type_class;
  const type_class: TypeClass = boost.points > 0 && baseClass === 'action_needed' ? 'escalation' : baseClass;
  const { timing_decision, scheduled_send_time } =
    before?.priority_level === priority.priority_level
      ? before
      : timingOf(priority.priority_level, settings, now);
  const timing = { timing_decision, scheduled_send_time };
  const rated = {
    ...alert,
    type_class,
    ...priority,
    ...timing,
    placement: placementOf(type_class, timing),
    ai_reasoning_summary: '',
  };
  rated.ai_reasoning_summary = explainPriority(rated, now);

  return Object.assign(rated, {
    metadata: extended(metadata, { escalation: recordOf(rated, boost.reason, now) }),
    summary:
      alert.summary && isByModel(alert.summary)
        ? { ...alert.summary, severity }
        : summarise(rated, settings.language),
    escalate_at: boost.changesAt,
    deadline_step: boost.deadlineStep,
  });
}

import {
  type AcceptedAlert,
  type Alert,
  type AlertLead,
  type AlertPart,
  isRunOrDay,
  type Step,
} from '@tocsin/contracts';
import { endsIn, quoted, stepsOf, when } from '@tocsin/runtime';
import type { StoredAlert } from '../alerts/versions';
import { withHistory } from './history';
import type { Neighbours } from './neighbours';

const step = stepsOf('enrichment');

const isSince = (time: string | null, at: number): boolean => time !== null && Date.parse(time) >= at;

function linkTo({ id }: Alert): Pick<Step, 'alert_id' | 'inferred'> {
  return { alert_id: id, inferred: true };
}

function openedBy(alert: StoredAlert, steps: Step[] = []): AlertPart {
  return { steps, found: withHistory(alert, { about: 'call' }) };
}

function mergedInto(alert: StoredAlert, at: number, now: number): AlertPart {
  const reason = `It belongs to the alert ${quoted(alert.title)}, which had opened at ${when(alert.created_at, now)}. A repeat tells nobody, unless it makes the alert worse.`;
  return {
    steps: [step(at, 'merged', reason, linkTo(alert))],
    found: withHistory(alert, { about: 'call', since: at }),
  };
}

function endedBy({ before, after }: Neighbours, from: number, until: number): AlertPart | undefined {
  const alert = [before, after].find(
    (one) =>
      one?.resolved_by === null && isSince(one.resolved_at, from) && !isSince(one.resolved_at, until + 1),
  );
  return alert && { steps: [], found: withHistory(alert, { about: 'end' }) };
}

function deleted(now: number): AlertPart {
  const reason = 'The alert about this has been deleted, and the record of who was told went with it.';
  return endsIn('unknown', step(now, 'deleted', reason, { inferred: true }));
}

/** Without an alert or an ending, what the rule has said stands. */
export function placeFinding(
  { finding, expects, from, until }: AlertLead,
  neighbours: Neighbours,
  now: number,
): AlertPart {
  const { before, after, isDeleted } = neighbours;
  if (expects === 'end') return endedBy(neighbours, from, until) ?? { steps: [] };

  const joins = (alert: Alert): boolean =>
    expects === 'alert'
      ? isSince(alert.last_detected_at, from)
      : // A key that has one alert and never another keeps it even when it is resolved.
        finding.alert_id !== undefined || !alert.resolved_at || isSince(alert.resolved_at, from);
  if (expects !== 'later' && before && joins(before)) return mergedInto(before, from, now);
  if (!after) return isDeleted && expects !== 'later' ? deleted(now) : { steps: [] };
  if (expects !== 'later' || !finding.rule_id || isRunOrDay(finding.kind, finding.evidence))
    return openedBy(after);
  const reason = `The rule did raise an alert at ${when(after.created_at, now)}, while this ${finding.kind === 'log' ? 'entry' : 'event'} was still in its window.`;
  return openedBy(after, [step(after.created_at, 'crossed', reason, linkTo(after))]);
}

/** Whatever a ready-made alert did, it did at the instant `at`. */
export function placeReadyMade(
  signal: AcceptedAlert,
  at: number,
  neighbours: Neighbours,
  now: number,
): AlertPart {
  const { before, after } = neighbours;
  if (signal.status === 'resolved') {
    const wasOpen = before && (!before.resolved_at || isSince(before.resolved_at, at));
    const reason = wasOpen
      ? `It resolved nothing: the alert ${quoted(before.title)} stayed open, as it does when the resolve's timestamp is older than its latest firing.`
      : 'It resolved nothing: no alert with the same fingerprint was open.';
    const extras = wasOpen ? linkTo(before) : { inferred: true };
    return endedBy(neighbours, at, at) ?? endsIn('not_told', step(at, 'no_alert', reason, extras));
  }
  if (after) return openedBy(after);
  if (!before || !isSince(before.updated_at, at)) return deleted(now);
  if (!before.resolved_at || isSince(before.resolved_at, at)) return mergedInto(before, at, now);
  const reason = `Its timestamp is no later than the resolve of ${quoted(before.title)}, so it counted as an old occurrence and opened nothing.`;
  return endsIn('not_told', step(at, 'too_late', reason, linkTo(before)));
}

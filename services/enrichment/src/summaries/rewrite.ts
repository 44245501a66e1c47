import { isoTime, type Unit } from '@tocsin/runtime';
import { revise, type StoredAlert } from '../alerts/versions';
import { saveAlerts } from '../alerts/store';
import { summarise } from '../describing/summary';
import type { Tables } from '../tables';
import type { Draft } from './draft';
import { keepSummary } from './history';

/** Saves the next version of a locked alert, with the draft laid over a fresh template summary. */
export async function rewriteSummary(
  unit: Unit<Tables>,
  alert: StoredAlert,
  language: string,
  draft?: Draft,
): Promise<StoredAlert> {
  const summary = { ...summarise(alert, language), ...draft, generated_at: isoTime(unit.now) };
  const body = revise(alert, { summary }, unit.now);
  await keepSummary(unit, alert);
  await saveAlerts(unit, [body]);
  return body;
}

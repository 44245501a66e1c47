import type { Client } from '@tocsin/client';
import type { Alert } from '@tocsin/contracts';
import { toast } from '../../ui';
import { t } from './texts';

/** An alert or an incident. */
export type Answerable = Pick<Alert, 'id' | 'title' | 'status'>;

/** What a person does about one. */
export type Response =
  | { action: 'acknowledge' | 'unacknowledge' }
  | { action: 'snooze'; for: string; notes: string | null }
  | { action: 'resolve'; resolution_notes: string | null }
  | { action: 'assign'; assignee: string | null };

export interface Refusal extends Pick<Answerable, 'id' | 'title'> {
  cause: string;
}

/** The action, as the texts that confirm it know it. */
export function nameOutcome(response: Response): string {
  return response.action === 'assign' && !response.assignee ? 'unassign' : response.action;
}

/** One refusal does not hold up the rest. That of a single alert is thrown, so that its form stays open. */
export async function respondToAlerts(
  client: Client,
  alerts: readonly Answerable[],
  response: Response,
): Promise<Refusal[]> {
  const { results } = await client.changeAlerts({ body: { ...response, ids: alerts.map(({ id }) => id) } });
  const refusals = alerts.flatMap(({ id, title }) => {
    const result = results.find((one) => one.id === id);
    return result?.ok ? [] : [{ id, title, cause: result?.error ?? '' }];
  });
  if (alerts.length === 1 && refusals[0]) throw new Error(refusals[0].cause);
  const count = alerts.length - refusals.length;
  if (count > 0) toast(t('responded', { count, action: nameOutcome(response) }));
  return refusals;
}

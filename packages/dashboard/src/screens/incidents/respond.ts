import type { Client } from '@tocsin/client';
import type { Incident } from '@tocsin/contracts';
import { toast } from '../../ui';
import { nameOutcome, type Response } from '../alerts/respond';
import { COMMON_FORMS, type Responder } from '../alerts/responses';
import { t } from './texts';

function sendOne(client: Client, id: string, response: Response): Promise<Incident> {
  switch (response.action) {
    case 'acknowledge':
    case 'unacknowledge':
      return client[`${response.action}Incident`]({ id });
    case 'snooze':
      return client.snoozeIncident({ id, body: response });
    case 'resolve':
      return client.resolveIncident({ id, body: response });
    case 'assign':
      return client.assignIncident({ id, body: response });
  }
}

export const INCIDENT_RESPONDER: Responder<Incident> = {
  forms: COMMON_FORMS,
  async send(client, incidents, response) {
    for (const { id, number } of incidents) {
      await sendOne(client, id, response);
      toast(t('responded', { number, action: nameOutcome(response) }));
    }
    return [];
  },
};

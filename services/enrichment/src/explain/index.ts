import {
  type AcceptedAlert,
  type AlertLead,
  type AlertPart,
  explainApi,
  isRunOrDay,
} from '@tocsin/contracts';
import { answer, type Context, type Handler, namedBy, ownedBy, type TenantScope } from '@tocsin/runtime';
import { readAlerts } from '../alerts/store';
import { fromFinding, fromReadyMade } from '../merging/detections';
import type { Tables } from '../tables';
import type { LoadProfiles } from '../tenants/profiles';
import { earlierStep, withHistory } from './history';
import { findNeighbours, neighboursOfRun } from './neighbours';
import { placeFinding, placeReadyMade } from './place';

const ALERTS_OF_A_RULE = 5;

export function explainEndpoints({ db, clock }: Context<Tables>, loadProfiles: LoadProfiles): Handler[] {
  async function byId(id: string, tenant: TenantScope): Promise<AlertPart> {
    const [alert] = await readAlerts(db, db.selectFrom('alerts').where(namedBy({ id, tenant })));
    return { steps: [], found: alert && withHistory(alert, { about: 'call' }) };
  }

  async function byRule(id: string, tenant: TenantScope): Promise<AlertPart> {
    const [latest, ...earlier] = await readAlerts(
      db,
      db
        .selectFrom('alerts')
        .where('rule_id', '=', id)
        .where(ownedBy(tenant))
        .orderBy('created_at', 'desc')
        .orderBy('serial', 'desc')
        .limit(ALERTS_OF_A_RULE),
    );
    return {
      steps: earlier.reverse().map(earlierStep),
      found: latest && withHistory(latest, { about: 'call' }),
    };
  }

  async function byLead(lead: AlertLead): Promise<AlertPart> {
    const { kind, evidence } = lead.finding;
    const neighbours = await (kind === 'log' && isRunOrDay(kind, evidence)
      ? neighboursOfRun(db, lead)
      : findNeighbours(db, fromFinding(lead.finding), lead));
    return placeFinding(lead, neighbours, clock.now());
  }

  async function bySignal(signal: AcceptedAlert, at: number): Promise<AlertPart> {
    const profileOf = await loadProfiles(db, [signal.tenant_id]);
    const detection = fromReadyMade(signal, profileOf(signal.tenant_id));
    return placeReadyMade(
      signal,
      at,
      await findNeighbours(db, detection, { from: at, until: at }),
      clock.now(),
    );
  }

  return [
    answer(explainApi.findAlert, ({ body }) => {
      if ('alert_id' in body) return byId(body.alert_id, body.tenant_id);
      if ('rule_id' in body) return byRule(body.rule_id, body.tenant_id);
      return 'lead' in body ? byLead(body.lead) : bySignal(body.signal, body.taken_at);
    }),
  ];
}

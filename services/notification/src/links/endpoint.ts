import { type IncidentDetails, internalApi, type LinkPage, type LinkVisit } from '@tocsin/contracts';
import { answer, type Context, type Handler, isOutage, messageOf } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { nameAcknowledger } from './acknowledger';
import { renderAlertPage } from './alert-page';
import { renderIncidentPage } from './incident-page';
import { redirectTo, renderRefusal } from './page';
import type { View } from './parts';
import { connectAsTenant, type TenantApi } from './tenant-api';
import { type Grant, readToken, signToken } from './token';

export function linkEndpoint({ db, peers, clock, log }: Context<Tables>, key: Buffer): Handler {
  async function showIncident(
    grant: Grant,
    incident: IncidentDetails,
    tenant: TenantApi,
    view: View,
  ): Promise<LinkPage> {
    const [first] = incident.alerts;
    return renderIncidentPage(incident, {
      ...view,
      first: first && (await tenant.findAlert(first.id)),
      // These allow no more than the link that led here, and end with it.
      linkTo: (id) => `./${signToken({ ...grant, target: 'alert', id }, key)}`,
    });
  }

  async function follow({ token, language, click }: LinkVisit): Promise<LinkPage> {
    const grant = readToken(token, key);
    if (!grant) return renderRefusal('invalid', language);
    if (clock.now() >= grant.expiresAt) return renderRefusal('expired', language);
    const { target, id, purpose } = grant;

    const channel = await db
      .selectFrom('channels')
      .select(['name', 'tenant_id'])
      .where('id', '=', grant.channelId)
      .executeTakeFirst();
    if (!channel) return renderRefusal('gone', language);
    const tenant = connectAsTenant(channel.tenant_id, peers);
    const found = await (target === 'alert' ? tenant.findAlert(id) : tenant.findIncident(id));
    if (!found) return renderRefusal('gone', language);

    const settings = await tenant.readSettings();
    const view = {
      language: 'language' in found ? found.language : settings.language,
      timeZone: settings.time_zone,
      mayAcknowledge: purpose === 'acknowledge',
    };
    if (!click)
      return 'alert_count' in found ? showIncident(grant, found, tenant, view) : renderAlertPage(found, view);
    if (!view.mayAcknowledge) return renderRefusal('read_only', language);
    // The page may have been open while someone snoozed it, and a click must not turn that into a lasting quiet.
    if (found.status === 'active')
      await tenant.acknowledge(target, id, nameAcknowledger(click.name, channel.name, view.language));
    // Relative, so that it holds under whatever prefix the link was reached by.
    return redirectTo(`./${token}`);
  }

  return answer(internalApi.followLink, ({ body }) =>
    follow(body).catch((error) => {
      if (!isOutage(error)) throw error;
      log.warn({ cause: messageOf(error) }, 'a link was answered with 503');
      return renderRefusal('unavailable', body.language);
    }),
  );
}

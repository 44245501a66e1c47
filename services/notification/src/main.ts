import { type Alert, type AlertKey, type BalanceChange, queues, topics } from '@tocsin/contracts';
import { defineService, on, proxySettings, publicUrlOf, readSettings, secretSetting } from '@tocsin/runtime';
import { z } from 'zod';
import { agenda } from './agenda';
import { releaseOverdueJob, routeBalanceChanges } from './balances/route-changes';
import { channelEndpoints } from './channels/endpoints';
import { testSendEndpoint } from './channels/test-send';
import { watchUnreadableChannels } from './channels/unreadable';
import { createVault } from './channels/vault';
import { restartWaits } from './clock-set-back';
import { startDispatcher } from './deliveries/dispatcher';
import { deliveryEndpoints } from './deliveries/endpoints';
import { watchUndelivered } from './deliveries/instruments';
import type { Kit } from './deliveries/send';
import { sendDigestEndpoint } from './digests/endpoint';
import { digestJob } from './digests/job';
import { explainEndpoints } from './explain';
import { heartbeat } from './heartbeat';
import { incidentEndpoints } from './incidents/endpoints';
import { deriveKey } from './keys';
import { createLinks } from './links';
import { migrations } from './migrations';
import { createOutbound, type Outbound } from './outbound/http';
import { type Addresser, defaultRanges, rangesSetting } from './outbound/targets';
import { inhibitionEndpoints } from './policy/inhibitions';
import { routeEndpoints } from './policy/routes';
import { silenceEndpoints } from './policy/silences';
import { testRoutesEndpoint } from './policy/test-routes';
import { retentionJobs } from './retention';
import { forgetAlerts } from './routing/forget';
import { type Listeners, routeBatch } from './routing/route-batch';
import { startTimers } from './routing/timers';
import { streamEndpoint } from './stream/endpoint';
import { startHub } from './stream/hub';
import type { Tables } from './tables';

const settings = z.object({
  ...proxySettings.shape,
  TOCSIN_SECRET_KEY: secretSetting,
  TOCSIN_ALLOWED_TARGETS: rangesSetting.optional(),
  TOCSIN_SMTP_NAME: z.hostname('must be a host name such as alerts.example.com').optional(),
});

export const service = defineService<Tables>({
  name: 'notification',
  migrations,
  settings,
  async wire(context) {
    const { own, clock } = context;
    const { TOCSIN_SECRET_KEY, TOCSIN_ALLOWED_TARGETS, TOCSIN_SMTP_NAME, ...proxy } = readSettings(
      settings,
      context.env,
    );
    const keyFor = (purpose: string): Buffer => deriveKey(TOCSIN_SECRET_KEY, purpose);
    const openOutbound = (addresser: Addresser): Outbound =>
      own(createOutbound(TOCSIN_ALLOWED_TARGETS ?? defaultRanges(addresser, context.settings), proxy));
    const links = createLinks(context, keyFor('links'));
    const kit: Kit = {
      clock,
      vault: createVault(TOCSIN_SECRET_KEY),
      tools: { keyFor, publicUrl: publicUrlOf(context.settings), smtpName: TOCSIN_SMTP_NAME },
      outbounds: { operator: openOutbound('operator'), tenant: openOutbound('tenant') },
      links,
    };
    const dispatcher = own(startDispatcher(context, kit));
    const hub = own(await startHub(context));
    const listeners: Listeners = {
      dispatcher,
      onChanges: () => hub.nudge(),
      onAlertsDue: () => timers.wake(),
    };
    const timers = own(startTimers(context, listeners));
    const policyContext = { ...context, timers };

    const onAlertChanges = on<Tables, Alert>(topics.alertsChanged, (unit, alerts) =>
      routeBatch(unit, listeners, alerts),
    );
    const onAlertsDeleted = on<Tables, AlertKey>(topics.alertsDeleted, forgetAlerts);
    const onBalanceChanges = on<Tables, BalanceChange>(topics.balancesChanged, (unit, changes) =>
      routeBalanceChanges(unit, changes, dispatcher),
    );

    return {
      handlers: [
        ...channelEndpoints(policyContext, kit),
        testSendEndpoint(context, dispatcher),
        ...routeEndpoints(policyContext),
        testRoutesEndpoint(context),
        ...silenceEndpoints(policyContext),
        ...inhibitionEndpoints(policyContext),
        ...incidentEndpoints(context, timers),
        ...deliveryEndpoints(context, dispatcher),
        sendDigestEndpoint(context),
        ...explainEndpoints(context),
        ...links.handlers,
        streamEndpoint(context, hub),
      ],
      consumes: [
        [queues.alertChanges, [onAlertChanges, onAlertsDeleted, heartbeat(context)]],
        [queues.balanceChanges, [onBalanceChanges]],
      ],
      jobs: [releaseOverdueJob(context, dispatcher), digestJob(context), ...retentionJobs(context)],
      agenda,
      onClockSetBack: restartWaits,
      findFaults: watchUnreadableChannels(context, kit.vault),
      health: watchUndelivered(context),
      hangUp: () => hub.hangUp(),
    };
  },
});

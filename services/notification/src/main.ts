import { type Alert, type BalanceChange, queues, topics } from '@tocsin/contracts';
import { defineService, on, proxySettings, publicUrlOf, readSettings, secretSetting } from '@tocsin/runtime';
import { z } from 'zod';
import { agenda } from './agenda';
import { channelEndpoints } from './channels/endpoints';
import { testSendEndpoint } from './channels/test-send';
import { watchUnreadableChannels } from './channels/unreadable';
import { createVault } from './channels/vault';
import { restartWaits } from './clock-set-back';
import type { Kit } from './deliveries/courier';
import { startDispatcher } from './deliveries/dispatcher';
import { deliveryEndpoints } from './deliveries/endpoints';
import { watchUndelivered } from './deliveries/instruments';
import { sendDigestEndpoint } from './digests/endpoint';
import { digestJob } from './digests/job';
import { explainEndpoints } from './explain';
import { heartbeat } from './heartbeat';
import { deriveKey } from './keys';
import { createLinks } from './links';
import { createOutbound, type Outbound } from './outbound/http';
import { type Addresser, defaultRanges, rangesSetting } from './outbound/targets';
import { inhibitionEndpoints } from './policy/inhibitions';
import { routeEndpoints } from './policy/routes';
import { silenceEndpoints } from './policy/silences';
import { retentionJobs } from './retention';
import { announce } from './routing/announce';
import { announceBalanceChanges, releaseOverdueJob } from './routing/balance-changes';
import { forgetAlerts } from './routing/forget';
import { startTimers } from './routing/timers';
import { streamEndpoint } from './stream/endpoint';
import { startHub } from './stream/hub';
import { migrations, type Tables } from './tables';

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
    own(startTimers(context, dispatcher));
    watchUndelivered(context);
    const hub = own(await startHub(context));

    const onAlertChanges = on<Tables, Alert>(topics.alertsChanged, async (unit, alerts) => {
      await announce(unit, alerts);
      unit.afterCommit(() => dispatcher.wake());
      unit.afterCommit(() => hub.nudge());
    });

    const onBalanceChanges = on<Tables, BalanceChange>(topics.balancesChanged, async (unit, changes) => {
      await announceBalanceChanges(unit, changes);
      unit.afterCommit(() => dispatcher.wake());
    });

    return {
      handlers: [
        ...channelEndpoints(context, kit),
        testSendEndpoint(context, dispatcher),
        ...routeEndpoints(context),
        ...silenceEndpoints(context),
        ...inhibitionEndpoints(context),
        ...deliveryEndpoints(context, dispatcher),
        sendDigestEndpoint(context),
        ...explainEndpoints(context),
        ...links.handlers,
        streamEndpoint(context, hub),
      ],
      consumes: [
        [queues.alertChanges, [onAlertChanges, on(topics.alertsDeleted, forgetAlerts), heartbeat(context)]],
        [queues.balanceChanges, [onBalanceChanges]],
      ],
      jobs: [releaseOverdueJob(context), digestJob(context), ...retentionJobs(context)],
      agenda,
      onClockSetBack: restartWaits,
      findFaults: watchUnreadableChannels(context, kit.vault),
      hangUp: () => hub.hangUp(),
    };
  },
});

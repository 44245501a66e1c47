import { HOUR, queues, topics } from '@tocsin/contracts';
import {
  defineService,
  hostSettings,
  isLoopback,
  on,
  publicUrlOf,
  readSettings,
  retentionJob,
  durationSetting,
} from '@tocsin/runtime';
import { z } from 'zod';
import { auditLogEndpoint, storeAuditEntries } from './audit-log';
import { addBrowserGuards } from './browser-guards';
import { addDashboard } from './dashboard';
import { explainEndpoint } from './explain';
import { admitAt } from './keys/access';
import { keyEndpoints } from './keys/endpoints';
import { watchStreams } from './keys/stream-watch';
import { addLinkPages } from './links';
import { openApiDocument } from './openapi';
import { checkWhole } from './pipeline';
import { pressureSettings, withPushBack } from './pressure';
import { createProxy } from './proxy';
import { pulseJobs, receivePulses } from './pulse';
import { sessionCookieAt } from './sessions/cookie';
import { sessionEndpoints } from './sessions/endpoints';
import { sessionsIn } from './sessions/store';
import { setAsideEndpoints } from './set-aside';
import { keepStreamsTrying } from './stream-retry';
import { migrations, type Tables } from './tables';
import { tenantsEndpoint } from './tenants';
import { addWebhookHandshake } from './webhook-handshake';

const settings = hostSettings
  .pick({ TOCSIN_HOST: true })
  .extend({
    TOCSIN_OPERATOR_KEY: z.string().regex(/^[\x21-\x7e]+$/, 'must be printable ASCII without spaces'),
    TOCSIN_SESSION_LIFETIME: durationSetting('14d'),
    ...pressureSettings.shape,
  })
  .refine(
    ({ TOCSIN_HOST, TOCSIN_OPERATOR_KEY }) => isLoopback(TOCSIN_HOST) || TOCSIN_OPERATOR_KEY.length >= 16,
    {
      path: ['TOCSIN_OPERATOR_KEY'],
      error: 'must be 16 or more characters when Tocsin listens beyond loopback',
    },
  );

export const service = defineService<Tables>({
  name: 'gateway',
  migrations,
  settings,
  wire(context) {
    const { db, peers, env, clock } = context;
    const { TOCSIN_OPERATOR_KEY: operatorKey, TOCSIN_SESSION_LIFETIME } = readSettings(settings, env);
    const publicUrl = publicUrlOf(context.settings);
    const cookie = sessionCookieAt(publicUrl);
    const door = { db, operatorKey, cookie, sessions: sessionsIn(db, clock, operatorKey) };
    const proxy = createProxy(peers, context.own(watchStreams(door, context)));
    let document: object | undefined;
    return {
      ...withPushBack(context, admitAt(door), [
        ...proxy.handlers,
        ...keyEndpoints(context),
        ...setAsideEndpoints(context),
        ...sessionEndpoints(door, publicUrl, TOCSIN_SESSION_LIFETIME),
        tenantsEndpoint(context),
        auditLogEndpoint(db),
        explainEndpoint(context),
      ]),
      consumes: [[queues.audit, [on(topics.settingsChanged, storeAuditEntries), receivePulses(context)]]],
      jobs: [
        ...pulseJobs(context),
        retentionJob(db, { table: 'sessions', column: 'expires_at', keepMs: HOUR }),
        retentionJob(db, {
          table: 'audit_log',
          column: 'created_at',
          keepMs: context.settings.TOCSIN_ALERT_RETENTION,
        }),
      ],
      health: (own, path) => checkWhole(own, peers, path),
      extendServer(server) {
        addBrowserGuards(server);
        keepStreamsTrying(server);
        server.get('/api/v1/openapi.json', () => (document ??= openApiDocument(cookie.name)));
        addWebhookHandshake(server);
        addLinkPages(server, peers);
        addDashboard(server);
      },
      hangUp: () => proxy.hangUp(),
    };
  },
});

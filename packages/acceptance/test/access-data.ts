import { randomUUID } from 'node:crypto';
import { setAside } from './set-aside';

const RULE = { kind: 'event', name: 'Any', event_type: 'ping', scope: 'asset', threshold: 1, window: '5m' };
const LOG_RULE = { kind: 'log', name: 'Errors', query: 'level:error' };
const METRIC_RULE = {
  ...{ kind: 'metric', name: 'Spend', metric_key: 'spend', scope: 'campaign' },
  ...{ operator: '>', threshold: 1, window: '7d' },
};
const BOUNDS = { alert_settings: { lowerbound: '10', upperbound: '20' } };
const DAY = '2026-03-01';

/** What has an id, by the word for it in a path. Every tenant uses the same names, and `text` tells them apart. */
function settingsWith(text, url) {
  return {
    channels: { name: 'hook', type: 'webhook', url },
    routes: { name: text, match: {}, channels: ['hook'] },
    silences: { match: { service: text }, duration: '1h' },
    inhibitions: { name: text, source: { service: text }, target: {} },
    playbooks: {
      name: 'Book',
      types: { late: { caused_by: [{ type: 'short', match: 'needs' }] } },
      texts: { en: { note: text } },
    },
    rules: { ...RULE, description: text, channels: ['hook'] },
    features: { name: text, ...BOUNDS },
    keys: { name: text, role: 'read' },
  };
}

function signalsWith(text) {
  const labelled = { labels: { alertname: 'Down' }, annotations: { summary: text }, status: 'firing' };
  const action = {
    action_id: 'a1',
    action_summary: text,
    status: 'scheduled',
    executes_at: '2026-04-01T00:00:00Z',
  };
  return {
    'v1/events': [
      { id: 'e1', event_type: 'ping', asset_id: text, value: 7 },
      { id: 'e2', event_type: 'ping', asset_id: 'a1', metadata: { text } },
      { event_type: text },
    ],
    'v1/logs': { id: 'l1', level: 'error', message: text },
    'v1/metrics': { id: 'm1', metric_date: DAY, campaign: text, spend: 5 },
    'v1/balances': [text, 'w1'].map((wallet_id) => ({ id: wallet_id, wallet_id, credit_balance: 1 })),
    'v1/alerts': [
      { type: 'short', title: text, service: `${text} service`, entity_type: 'item', entity_id: 'i1' },
      { id: 'a1', type: 'late', title: 'Late', metadata: { needs: ['i1'], orchestrator_context: action } },
      { type: text, title: text },
    ],
    'v1/alertmanager': { version: '4', alerts: [labelled] },
    'v2/alerts': [{ ...labelled, labels: { alertname: 'Slow' } }],
  };
}

/** Gives a tenant data of every kind, with its own id as the text. `url` must refuse messages for good. */
export async function plant(tocsin, api, tenant, url) {
  const ids = { tenants: tenant, wallets: `wallet ${randomUUID()}`, signals: randomUUID() };
  for (const [kind, body] of Object.entries(settingsWith(tenant, url)))
    ids[kind] = (await api.post(`/${kind}`, body)).id;
  for (const rule of [LOG_RULE, METRIC_RULE]) await api.post('/rules', rule);
  await api.post('/channels', { name: 'chat', type: 'slack', url });
  await api.must('PUT', '/settings', { language: 'es' });
  for (const [path, body] of Object.entries(signalsWith(tenant))) await api.post(`/../${path}`, body);
  await api.post('/balances', { id: ids.signals, wallet_id: ids.wallets, credit_balance: 2 });
  await tocsin.settle();
  await api.post('/rules/evaluate');
  await tocsin.settle();

  // The last two reuse a message id, so they would count if they were replayed.
  const reusing = [1, 2, 3].map((value) => [
    'event.ping',
    { event_type: 'ping', value },
    { messageId: 'reused' },
  ]);
  const [replayed, discarded] = await setAside(tocsin, tenant, 2, reusing);
  const [alert] = await api.alerts('alert_type=late');
  const [logAlert] = await api.alerts('kind=log');
  const [incident] = (await api.get('/incidents')).incidents;
  const [delivery] = (await api.get(`/deliveries?alert_id=${alert.id}&status=failed`)).deliveries;
  return {
    ...{
      ...ids,
      alerts: alert.id,
      logAlerts: logAlert.id,
      incidents: incident.id,
      'set-aside': replayed,
      discarded,
    },
    ...{ deliveries: delivery.id, messages: delivery.message_id },
  };
}

/** Ids of the same forms that name nothing. */
export function madeUp(ids) {
  return Object.fromEntries(
    Object.entries(ids).map(([kind, id]) => [kind, id.replace(/[\da-f-]{36}$|^\w+$/, randomUUID())]),
  );
}

/** The kind of id that each query parameter takes. */
export const ID_PARAMETERS = {
  ...{ alert_id: 'alerts', rule_id: 'rules', feature_id: 'features', entity_id: 'features' },
  ...{ wallet_id: 'wallets', message_id: 'messages', signal_id: 'signals', incident_id: 'incidents' },
  // Places, which no tenant owns.
  ...{ environment_id: null, last_event_id: null },
};

/** Good requests for the routes that need more than an id. Each is `{ query, body, id }`. */
export function requestsWith(ids, url) {
  const { keys, ...settings } = settingsWith('changed', url);
  const changing = (...nouns) => [
    {
      body: {
        changes: nouns.map((noun) => {
          const kind = `${noun.toLowerCase()}s`;
          return { operation: `replace${noun}`, id: ids[kind], body: settings[kind] };
        }),
      },
    },
    {
      body: {
        dry_run: true,
        changes: [{ operation: `delete${nouns[0]}`, id: ids[`${nouns[0].toLowerCase()}s`] }],
      },
    },
  ];
  const balanceRule = { kind: 'balance', ...BOUNDS };
  const tried = [RULE, LOG_RULE, METRIC_RULE, balanceRule, { ...balanceRule, wallet_id: ids.wallets }];
  return Object.fromEntries([
    ...Object.entries(settings).flatMap(([kind, body]) => [
      [
        `POST /api/v1/${kind}`,
        [
          {
            body: {
              ...body,
              ...(body.name && { name: `copy of ${ids[kind]}` }),
              ...(kind === 'playbooks' && { types: {}, texts: {} }),
              id: ids[kind],
            },
          },
        ],
      ],
      [`PUT /api/v1/${kind}/{id}`, [{ body }]],
    ]),
    ...Object.entries(signalsWith('changed')).map(([path, body]) => [`POST /api/${path}`, [{ body }]]),
    ...Object.entries({
      'GET /fields': [{ query: 'event_type=ping' }, { query: 'index=*' }],
      'GET /aggregates': ['', '&scope=asset&subject=a1'].map((more) => ({ query: `event_type=ping${more}` })),
      'GET /aggregates/top': [{ query: 'scope=asset' }],
      'GET /alerts/{id}/logs': [{ id: ids.logAlerts }],
      'DELETE /set-aside/{id}': [{ id: ids.discarded }],
      'GET /explain': ['rule_name=Any', ...['e2', 'l1', 'm1', 'w1', 'a1'].map((id) => `signal_id=${id}`)].map(
        (query) => ({ query }),
      ),
      'POST /rules/backtest': tried.map((rule) => ({ body: { rule } })),
      'POST /rules/evaluate': [{}, { body: { rule_ids: [ids.rules] } }],
      'POST /keys': [{ body: keys }],
      ...Object.fromEntries(
        ['alerts', 'incidents'].flatMap((kind) => [
          [`POST /${kind}/{id}/assign`, [{ body: { assignee: 'changed' } }]],
          [`POST /${kind}/{id}/snooze`, [{ body: { for: '1h' } }]],
          [`POST /${kind}/{id}/notes`, [{ body: { text: 'changed' } }]],
        ]),
      ),
      'POST /alerts/bulk': ['read', 'acknowledge'].map((action) => ({ body: { action, ids: [ids.alerts] } })),
      'POST /routes/test': [{ body: { labels: { alertname: 'Down' } } }],
      'POST /channels/{id}/compare': [{ body: settings.channels }],
      'POST /features/{id}/alert-settings': [{ body: BOUNDS }],
      'PUT /features/{id}/alert-settings': [{ body: { alert_settings: null } }],
      'PUT /wallets/{id}': [{ body: { alert_enabled: false } }],
      'PUT /settings': [{ body: { language: 'zh' } }],
      'POST /metrics/preview': [{ body: `Day,Campaign,Cost\n${DAY},Spring,1` }],
      'POST /tenants/{id}/alerts/digest/send': [{ body: { period: 'daily', channels: ['chat'] } }],
      'POST /config/rules': changing('Rule', 'Feature'),
      'POST /config/enrichment': changing('Playbook'),
      'POST /config/notification': changing('Route', 'Channel', 'Silence', 'Inhibition'),
    }).map(([route, requests]) => [route.replace(' ', ' /api/v1'), requests]),
  ]);
}

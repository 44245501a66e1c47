import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CONFIG_SECTIONS, DAY } from '@tocsin/contracts';
import { closeIn, REPOSITORY, scratchFolder, Timeline } from '@tocsin/testkit';
import { connect } from '../remote/server';
import { parseYaml } from '../yaml-file';
import { applyConfig } from './apply';
import { applyFiles } from './apply-files';
import { exportConfig, yamlOf } from './export';
import { checkConfig, inspectDocument } from './read';
import { readStored } from './stored';

const own = closeIn(afterAll);
const EXAMPLE = readFileSync(join(REPOSITORY, 'docs/examples/tocsin.yaml'), 'utf8').replace(
  'tenant: shop',
  '',
);
const CHAT = 'channels: [{name: chat, type: slack, url: "${HOOK_URL}"}]\n';
const secretOf = (letter) => `whsec_${letter.repeat(32)}`;
let tocsin, folder, env, client, tenant;
let tenants = 0;

beforeAll(async () => {
  tocsin = own(await Timeline.start());
  folder = own(scratchFolder()).path;
  env = {
    TOCSIN_URL: tocsin.api.url,
    TOCSIN_KEY: tocsin.settings.TOCSIN_OPERATOR_KEY,
    TOCSIN_DATA_DIR: folder,
    HOOK_URL: tocsin.webhook.url,
  };
});

beforeEach(() => {
  tenant = `t${++tenants}`;
  client = connect(env, tenant);
});

/** Runs the command on a file, and gives what it printed. */
async function apply(text, flags = {}, variables = {}) {
  const lines = [];
  const spies = ['log', 'error'].map((method) =>
    jest.spyOn(console, method).mockImplementation((line) => lines.push(line)),
  );
  writeFileSync(join(folder, 'a.yaml'), text);
  try {
    const code = await applyFiles([join(folder, 'a.yaml')], { tenant, ...flags }, { ...env, ...variables });
    return { code, lines: lines.join('\n').replaceAll(`${folder}/`, '').split('\n') };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** What was changed, as "create rules Failed payments". */
async function changesBy(text, flags, variables) {
  const { lines } = await apply(text, { ...flags, json: true }, variables);
  const { faults, changes } = JSON.parse(lines[0]);
  expect(faults).toBeUndefined();
  return changes.map(({ action, section, name }) => [action, section, name].join(' ').trim());
}

const exported = async (from = client) => yamlOf([await exportConfig(from)].flat());
const everything = async () => [await readStored(client, tenant), await client.listAuditLog()];
const namesOf = async (section) => (await readStored(client, tenant))[section].map(({ name }) => name).sort();

test('the example is applied once: neither it nor its export changes anything again', async () => {
  const made = await changesBy(EXAMPLE);
  expect(new Set(made.map((change) => change.split(' ')[1]))).toEqual(new Set(CONFIG_SECTIONS));
  await tocsin.settle();
  const before = await everything();
  for (const text of [EXAMPLE, await exported(), JSON.stringify(await exportConfig(client))])
    expect(await apply(text, { prune: true })).toEqual({ code: 0, lines: ['No changes; 11 unchanged.'] });
  expect(await everything()).toEqual(before);
});

test('an applied rule tells an applied channel, signed with the secret of the variable', async () => {
  const text = `
rules: [{name: Any, kind: event, event_type: ping, filters: {code: 502}, threshold: 1, window: 5m}]
routes: [{name: All, channels: [ops]}]
channels: [{name: ops, type: webhook, url: "\${HOOK_URL}", secret: "\${SECRET}"}]`;
  await changesBy(text, {}, { SECRET: secretOf('a') });
  expect(await changesBy(text, {}, { SECRET: tocsin.webhook.secret })).toEqual(['update channels ops']);
  // The export has no credentials, and saving it must keep them.
  const edited = (await exported()).replace('type: webhook', 'type: webhook\n    fallback_after: 2m');
  expect(await changesBy(edited)).toEqual(['update channels ops']);

  await client.sendEvents({ body: { event_type: 'ping', metadata: { code: 502 } } });
  await tocsin.settle();
  expect(tocsin.webhook.accepted).toMatchObject([{ data: { tenant_id: tenant, rule_name: 'Any' } }]);
});

test('a dry run shows the difference, and leaves no trace', async () => {
  const rule = (name, more) => `  - {name: ${name}, kind: log, query: error, ${more}}\n`;
  await apply(`rules:\n${rule('Kept', 'threshold: 5')}${rule('Gone', '')}`);
  const before = await everything();
  const text = `settings: {language: es}\n${CHAT}rules:\n${rule('Kept', 'threshold: 7, channels: [chat]')}`;
  const lines = [
    `tenant ${tenant}`,
    '  ~ settings',
    '      language: "en" -> "es"',
    '  + channel "chat"',
    '      type: "slack"',
    '      url: (hidden)',
    '  ~ rule "Kept"',
    '      channels: [] -> ["chat"]',
    '      threshold: "5" -> "7"',
    '  - rule "Gone"',
    'Dry run: would create 1, update 2 and delete 1; 0 unchanged.',
  ];
  expect(await apply(text, { dryRun: true, prune: true })).toEqual({ code: 0, lines });
  expect(await apply(text, { check: true, prune: true })).toEqual({ code: 1, lines });
  expect(await everything()).toEqual(before);
  await apply(text, { prune: true });
  expect((await apply(text, { check: true, prune: true })).code).toBe(0);
});

test('a file with faults changes nothing, and those that only the server sees are told with the rest', async () => {
  const before = await everything();
  const text = `settings: {language: es}
channels:
  - {name: good, type: slack, url: "\${HOOK_URL}"}
  - {name: unset, type: slack, url: "\${NOWHERE}"}
routes:
  - {name: a, channels: [unset, nobody]}
  - {name: a, channels: [good]}
rules:
  - {name: good, kind: log, query: error}
  - name: bad
    kind: log
    query: a AND (`;
  expect(await apply(text)).toEqual({
    code: 2,
    lines: [
      'a.yaml:4: channels.1.url: the variable NOWHERE is not set',
      'a.yaml:6: routes.0.channels.1: there is no channel named "nobody"',
      'a.yaml:7: routes.1.name: is also that of a.yaml:6; each needs its own',
      'a.yaml:12: rules.1.query: at position 8: expected a term, such as level:error',
      'Nothing was changed.',
    ],
  });
  expect(await everything()).toEqual(before);
});

test("a fault in one tenant's document keeps the other's from being applied", async () => {
  const text = `tenant: ${tenant}\n${CHAT}---\ntenant: other\nrules: [{name: a, kind: log, query: "("}]`;
  const { code, lines } = await apply(text, { tenant: undefined, json: true });
  expect([code, JSON.parse(lines[0])]).toMatchObject([
    2,
    { faults: [{ place: 'a.yaml:5', field: 'rules.0.query' }] },
  ]);
  expect(await namesOf('channels')).toEqual([]);
});

test('no credential is printed, whether it is new, changed, refused or exported', async () => {
  const text = 'channels: [{name: a, type: webhook, url: "${HOOK_URL}/${TOKEN}", secret: "${SECRET}"}]';
  const printed = [];
  for (const SECRET of [secretOf('x'), secretOf('y'), 'xxxxxxxx!']) {
    for (const flags of [{ dryRun: true }, { dryRun: true, json: true }, {}])
      printed.push(...(await apply(text, flags, { SECRET, TOKEN: SECRET })).lines);
  }
  expect(printed).toEqual(
    expect.arrayContaining([
      '      secret: (hidden)',
      '      secret: (hidden, changed)',
      'Nothing was changed.',
    ]),
  );
  expect([...printed, await exported()].join()).not.toMatch(/xxxx|yyyy/);
});

test('--prune reaches only the sections that are named, and no channel that is still in use', async () => {
  await apply(EXAMPLE);
  expect((await apply('rules: []')).lines).toEqual([
    'No changes; 0 unchanged. --prune would remove 3 that the files do not have.',
  ]);
  expect((await apply('channels: []\nroutes: []', { prune: true })).lines).toEqual([
    'a.yaml:1: channels: "chat" would be gone, but the rule "Server errors" on the server names it',
    'Nothing was changed.',
  ]);
  await changesBy('settings: {}\nchannels: []\nroutes: []\nrules: []\nfeatures: []\nplaybooks: []', {
    prune: true,
  });
  const left = Object.entries(await readStored(client, tenant)).filter(([, items]) => items.length > 0);
  expect(Object.fromEntries(left)).toEqual({
    settings: [expect.objectContaining({ time_zone: 'UTC' })],
    silences: [expect.anything()],
    inhibitions: [expect.anything()],
  });
  expect((await tocsin.get('/channels')).total).toBe(1);
});

test('an id renames an item, and tells namesakes apart', async () => {
  const body = { name: 'Twin', kind: 'log', query: 'error' };
  const [{ id }] = [await client.createRule({ body }), await client.createRule({ body })];
  expect((await apply(JSON.stringify({ rules: [body] }))).lines[0]).toMatch(
    'the server has 2 rules of this name',
  );
  expect(await changesBy(await exported(), { prune: true })).toEqual([]);
  expect(await changesBy(JSON.stringify({ rules: [{ ...body, id, name: 'One' }, body] }))).toEqual([
    'update rules One',
  ]);
  expect(await client.getRule({ id })).toMatchObject({ name: 'One' });
});

const slack = (name, path = '', more = {}) => ({ name, type: 'slack', url: env.HOOK_URL + path, ...more });
const logRule = (name, ...channels) => ({ name, kind: 'log', query: 'error', channels });

test('--prune renames a channel whose address stays, and what names it follows', async () => {
  const file = (name) =>
    JSON.stringify({
      channels: [slack(name), slack('other', '/other', { fallback: name })],
      routes: [
        { name: 'All', routes: [{ escalation: [{ after: '5m', channels: [name] }], channels: [name] }] },
      ],
      rules: [logRule('Errors', name)],
    });
  await changesBy(file('ops'));
  const [{ id }] = (await client.listChannels()).channels;
  expect((await apply(file('team'), { prune: true })).lines.slice(1)).toEqual([
    '  ~ channel "team"',
    '      name: "ops" -> "team"',
    'Created 0, updated 1 and deleted 0; 3 unchanged.',
  ]);
  expect(await changesBy(file('team'), { prune: true })).toEqual([]);

  // An export has no credentials, and the rule and the route are not in these files.
  const { channels } = await exportConfig(client);
  const edited = JSON.stringify({ channels }).replaceAll('"team"', '"crew"');
  expect(await changesBy(edited, { prune: true })).toEqual(['update channels crew']);
  expect(await client.getChannel({ id })).toMatchObject({ name: 'crew' });
  expect(await changesBy(file('crew'), { prune: true })).toEqual([]);

  const stale = JSON.stringify({
    channels: [slack('last'), slack('other', '/other')],
    rules: [logRule('Errors', 'crew')],
  });
  expect((await apply(stale, { prune: true })).lines[0]).toBe(
    'a.yaml:1: rules.0.channels.0: the channel "crew" is renamed to "last"',
  );
});

test('--prune renames a firing rule: its alert stays, nobody is paged, and what names it goes on working', async () => {
  const files = (name) => `
    channels: [{name: hook, type: webhook, url: "\${HOOK_URL}", secret: ${tocsin.webhook.secret}}]
    routes: [{name: one, match: {rule_name: Fialures}, channels: [hook]}]
    rules: [{name: ${name}, kind: event, event_type: pay, scope: host, threshold: 1, window: 1h}]`;
  async function fail(host) {
    await tocsin.api.post(`/events?tenant_id=${tenant}`, { event_type: 'pay', subjects: { host } });
    await tocsin.settle();
  }
  await apply(files('Fialures'));
  await fail('a');
  expect((await apply(files('Failures'), { prune: true })).lines).toContain(
    '      name: "Fialures" -> "Failures"',
  );
  await fail('a');
  await fail('b');
  const told = tocsin.webhook.accepted.filter(({ data }) => data?.tenant_id === tenant);
  expect(told.map(({ type, data }) => `${type} ${data.rule_name} ${data.subject}`)).toEqual([
    'alert.opened Fialures a',
    'alert.opened Failures b',
  ]);
  expect(await tocsin.api.alerts(`tenant_id=${tenant}&status=open`)).toHaveLength(2);
});

test("every field of a rule survives an export, and the server's warnings are printed", async () => {
  await tocsin.api.post(`/events?tenant_id=${tenant}`, { event_type: 'pay', metadata: { status: 500 } });
  await tocsin.settle();
  const { lines } = await apply(`rules:
    - {name: A, kind: event, event_type: pay, query: "stauts:>=500", group_by: host, aggregate: sum, field: size, operator: '<', threshold: 5,
       window: 5m, for: 1m, keep_firing_for: 2m, subjects: [a], forget_after: 1d, max_delay: 2h, title: "{{subject}}",
       message: "{{value}}", labels: {team: ads}, runbook_url: "https://example.com/a"}
    - {name: B, kind: log, query: error, group_by: [ip, user], window: 1m, threshold: 3, warn_threshold: 2}
    - {name: C, kind: metric, metric_key: spend, operator: ">", threshold: 1, scheduled_hours: {start: "22:00", end: "06:00"}}`);
  expect(lines).toContainEqual(expect.stringMatching(/! rule "A" may not do what you mean\. .*stauts/));
  expect(await changesBy(await exported(), { prune: true })).toEqual([]);
});

test.each([
  ['tenant: "*"', /tenant: is no pattern; .* _operator and applies_to: all_tenants/],
  ['settings: {time_zone: BST}', /time_zone: is an abbreviation, .* IANA name/],
])('%s is refused with the remedy', async (text, remedy) => {
  expect((await apply(text, { tenant: undefined })).lines).toContainEqual(expect.stringMatching(remedy));
});

test('channels that share an address are told apart by their settings, or the rename is refused', async () => {
  const file = (...channels) => JSON.stringify({ channels });
  await changesBy(file(slack('a'), slack('b', '', { alerts_shown: 9 }), slack('c', '/c')));
  expect(
    await changesBy(file(slack('x'), slack('y', '', { alerts_shown: 9 }), slack('z', '/z')), { prune: true }),
  ).toEqual(['update channels x', 'update channels y', 'create channels z', 'delete channels c']);

  const { code, lines } = await apply(file(slack('one', '', { alerts_shown: 2 })), { prune: true });
  expect([code, lines[0]]).toEqual([
    2,
    expect.stringMatching(
      /channels.0.name: may be a new name for "x" \(id .+\) or "y" \(id .+\); add the id/,
    ),
  ]);
});

test('a channel and the rule that names it are made together, and removed together', async () => {
  const both = JSON.stringify({ channels: [slack('chat')], rules: [logRule('Errors', 'chat')] });
  for (const [text, action] of [
    [both, 'create'],
    ['channels: []\nrules: []', 'delete'],
  ]) {
    const changes = [`${action} channels chat`, `${action} rules Errors`];
    expect(await changesBy(text, { prune: true, dryRun: true })).toEqual(changes);
    expect(await changesBy(text, { prune: true })).toEqual(changes);
  }
  expect([await namesOf('channels'), await namesOf('rules')]).toEqual([[], []]);
});

const TREE = `channels: [{name: chat, type: slack, url: "\${HOOK_URL}", alerts_shown: 10, max_retries: 0}]
routes:
  - name: All
    channels: [chat]
    group_by: [labels.cluster]
    group_wait: 0s
    muted_hours: [{start: "22:00", end: "24:00"}]
    routes:
      - matchers: ['team="db"']
        continue: true
      - active_hours: [{days: [monday], start: 09:00, end: 17:00, time_zone: Europe/Berlin}]
        routes:
          - channels: [chat]
            matchers:
              - env!="dev"
              - service=~"api-.*"
  - {name: The rest, fallback: true, channels: [chat]}
silences: [{name: Staging, matchers: ['env="staging"'], duration: 1h}]
inhibitions: [{name: Rack, source_matchers: ['alertname="RackDown"'], equal: [rack]}]`;

test('route trees, matchers and hours are applied once, and survive an export', async () => {
  expect(await changesBy(TREE)).toHaveLength(5);
  const text = await exported();
  for (const again of [TREE, text]) expect(await changesBy(again, { prune: true })).toEqual([]);
  expect(text).not.toMatch(/match:|target:|fallback: false/);

  const ungrouped = TREE.replace('continue: true', 'continue: true\n        group_by: null');
  expect((await apply(ungrouped)).lines).toContain('      routes.0.group_by: (left out) -> null');
  expect(await changesBy(await exported())).toEqual([]);
  expect(await changesBy(TREE)).toEqual(['update routes All']);
});

test.each([
  [
    'service=~"api-.*"',
    'service api',
    /^a.yaml:16: routes.0.routes.1.routes.0.matchers.1: .*is not a matcher/,
  ],
  ['api-.*', 'api-(', /^a.yaml:16: routes.0.routes.1.routes.0.matchers.1: /],
  [
    '- channels: [chat]',
    '- channels: [chta]',
    /^a.yaml:13: routes.0.routes.1.routes.0.channels.0: there is no/,
  ],
  ['continue: true', 'match: {service: api-*}', /^a.yaml:10: routes.0.routes.0.match.service: looks like a/],
])('a tree in which %s is %s is refused with its line', async (right, wrong, fault) => {
  expect((await apply(TREE.replace(right, wrong))).lines).toEqual([
    expect.stringMatching(fault),
    'Nothing was changed.',
  ]);
});

test('a stored match that would now be refused survives an export, until its route is edited', async () => {
  await changesBy(`${CHAT}routes: [{name: Old, match: {service: api}, channels: [chat]}]`);
  const listRoutes = async (request) =>
    JSON.parse(JSON.stringify(await client.listRoutes(request)).replace('"api"', '"api-*"'));
  const upgraded = { ...client, listRoutes };
  function applyText(text) {
    const faults = [];
    const config = parseYaml(text, 'a.yaml').map((one) => inspectDocument(one, { env, tenant }, faults));
    return applyConfig(upgraded, config, { faults, prune: true });
  }

  const text = await exported(upgraded);
  expect(await applyText(text)).toMatchObject({
    changes: [],
    notes: [{ name: 'Old', note: expect.stringMatching(/could not be saved today: .*looks like a pattern/) }],
  });
  for (const edit of ['repeat: 1h', 'repeat: ${UNSET}'])
    await expect(applyText(text.replace('name: Old', `name: Old\n    ${edit}`))).rejects.toThrow('routes.0.');
});

test('things that are saved together may name each other, and take from each other', async () => {
  const channel = (name, fallback) => ({ name, fallback, type: 'slack', url: env.HOOK_URL });
  const file = (first, second) =>
    JSON.stringify({
      channels: [channel('a', 'b'), channel('b', 'a')],
      playbooks: [
        { name: 'a', types: { [first]: {} } },
        { name: 'b', types: { [second]: {} } },
      ],
    });
  expect(await changesBy(file('x', 'y'))).toHaveLength(4);
  expect(await changesBy(file('y', 'x'))).toEqual(['update playbooks a', 'update playbooks b']);
});

test('an export makes the same config elsewhere, whatever its text', async () => {
  const texts = ['${HOME}', '$${a}', '03:00', 'no', '1.50', ' a: b #c\n\n', '&x', '\u001b[2J', '日本語'];
  for (const name of texts) {
    await client.createInhibition({
      body: { name, source: { metadata: { [name]: name, '<<': [502, '502', true] } }, target: {} },
    });
  }
  await client.createFeature({ body: { id: '1', name: 'a', environment_id: 'prod' } });
  await client.createFeature({ body: { id: '1', name: 'a' } });
  await client.createChannel({ body: { name: 'on-call', type: 'slack', url: env.HOOK_URL } });
  const text = await exported();
  expect(await changesBy(text, { prune: true })).toEqual([]);

  const variable = `CHANNEL_${tenant.toUpperCase()}_ON_CALL_URL`;
  const copy = text.replace(`tenant: ${tenant}`, 'tenant: copy');
  expect((await apply(copy, { tenant: 'copy' })).lines[0]).toMatch(
    `${variable} is not set, and nothing is stored yet`,
  );
  await changesBy(copy, { tenant: 'copy' }, { [variable]: env.HOOK_URL });
  expect(await exported(connect(env, 'copy'))).toBe(copy.replace(variable, 'CHANNEL_COPY_ON_CALL_URL'));
});

test("a tenant's key applies and exports its own config only", async () => {
  const { key } = await client.createKey({ body: { name: 'ci', role: 'admin' } });
  const asTenant = (text) => apply(text, { tenant: undefined }, { TOCSIN_KEY: key });
  await asTenant(CHAT);
  expect(await exportConfig(connect({ ...env, TOCSIN_KEY: key }))).toMatchObject({
    tenant,
    channels: [{ name: 'chat' }],
  });
  expect((await asTenant(`tenant: acme\n${CHAT}`)).lines[0]).toBe(
    "a.yaml:1: tenant: is not this key's tenant",
  );
  expect((await apply(CHAT, { tenant: undefined })).lines[0]).toMatch(
    'tenant: is required with the operator key',
  );

  const [{ id }] = (await tocsin.get('/channels')).channels;
  const answer = await connect({ ...env, TOCSIN_KEY: key }).changeNotificationConfig({
    body: {
      changes: [
        { operation: 'createRoute', body: { name: 'mine', channels: ['chat'] } },
        { operation: 'createRoute', body: { tenant_id: 'acme', name: 'theirs', channels: ['hook'] } },
        { operation: 'deleteChannel', id },
      ],
    },
  });
  expect([answer.applied, answer.results.map(({ errors }) => errors.length)]).toEqual([false, [0, 1, 1]]);
  expect(await namesOf('routes')).toEqual([]);
});

test('an apply that is cut off says how far it came, and the next one finishes', async () => {
  const config = checkConfig(parseYaml(EXAMPLE, 'a.yaml'), { env, tenant });
  const changeRuleConfig = (request) =>
    request.body.dry_run ? client.changeRuleConfig(request) : Promise.reject(new Error('it is down'));
  await expect(applyConfig({ ...client, changeRuleConfig }, config)).rejects.toThrow(
    'stopped after 7 of 11 changes; apply again to finish: it is down',
  );
  expect(await applyConfig(client, config)).toMatchObject({ unchanged: 7, changes: { length: 4 } });
});

test("the operator's export of every tenant changes nothing", async () => {
  await changesBy('rules: [{name: a, kind: event, scope: global, event_type: b, threshold: 1, window: 5m}]', {
    tenant: '_operator',
  });
  const text = await exported(connect(env));
  expect(text).toMatch(/^tenant: _operator\n.*^tenant: acme\n/ms);
  expect(await changesBy(text, { tenant: undefined, prune: true })).toEqual([]);
});

test("a file's silence does not start again, and one made by hand is not pruned", async () => {
  const text = 'silences: [{name: Upgrade, match: {}, duration: 1h}]';
  await client.createSilence({ body: { name: 'Incident', match: {}, duration: '90d' } });
  expect(await changesBy(text, { prune: true })).toEqual(['create silences Upgrade']);
  await tocsin.after(32 * DAY);
  expect((await apply(text, { prune: true })).lines).toEqual([
    `tenant ${tenant}`,
    '  ! silence "Upgrade" has ended',
    '  ! silence "Incident" was made by hand, and is left alone',
    'No changes; 1 unchanged.',
  ]);
  await apply('silences: []', { prune: true });
  expect(await namesOf('silences')).toEqual(['Incident']);
});

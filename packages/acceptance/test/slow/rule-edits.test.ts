import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runTests } from '@tocsin/cli';
import { DAY, MINUTE, OPERATOR_TENANT, SECOND } from '@tocsin/contracts';
import { closeIn, freshDatabase, scratchFolder, startWebhookReceiver } from '@tocsin/testkit';
import { shareTocsin } from '../team';
import { addRuleTeam, many } from './rule-helpers';

const shared = shareTocsin({ replicas: 2 });
const { at, after } = shared;
const own = closeIn(afterEach);
let team;

beforeEach(async () => {
  team = await addRuleTeam(shared);
});
afterEach(() => void jest.restoreAllMocks());

const ANY_IN_5M = { threshold: 1, window: '5m' };
const SILENT_HOSTS = { operator: '<', threshold: 1, window: '5m', scope: 'host' };
const EVENT_RULE = { kind: 'event', name: 'Rule', event_type: 'e', ...ANY_IN_5M };
const from = (host, more = {}) => ({ subjects: { host }, ...more });
const listOutcomes = async (of = team) =>
  (await of.listAlerts()).map(({ status, outcome }) => outcome ?? status);

describe('saving a rule', () => {
  test('a quota with a new filter starts with the usage that is stored', async () => {
    const use = (value, plan = 'pro') => team.sendEvents({ value, metadata: { plan } });
    await use(90);
    await use(500, 'free');
    await after(3 * DAY);
    const quota = { aggregate: 'sum', period: 'month', warn_threshold: 80, threshold: 100 };
    await team.addEventRule({ ...quota, filters: { plan: 'pro' } });
    expect(await team.listAlerts()).toMatchObject([{ level: 'warning', observed: '90' }]);
    await use(20);
    expect(await team.listAlerts()).toMatchObject([{ level: 'in_alarm', observed: '110' }]);
  });

  test('a log rule is judged at once on stored entries, and tells nothing that is over', async () => {
    await team.sendLogs(many(3, { app: 'over' }));
    await at('09:10:00');
    await team.sendLogs(many(3, { app: 'now' }));
    await at('09:11:00');
    await team.addLogRule({ threshold: 3, window: '5m', group_by: 'app' });
    const alerts = await team.listAlerts();
    expect(alerts).toMatchObject([{ subject: 'now', observed: '3' }]);
    expect(await team.countEntries(alerts[0])).toBe(3);
  });

  test('signals that flow meanwhile count once each', async () => {
    const { replicas } = shared.tocsin;
    const post = (n, path, body) => replicas[n % 2].post(`${path}?tenant_id=${team.id}`, body);
    let [sent, isSaving] = [0, true];
    async function flow(n) {
      while (isSaving) {
        sent += 3;
        await post(n, '/events', many(3, { event_type: 'e' }));
        await post(n, '/logs', many(3, { level: 'error' }));
      }
    }
    const flows = [0, 1, 2].map(flow);
    for (const [n, window] of ['1m', '5m', '15m', '1h', '6h', '1d'].entries()) {
      await post(n, '/rules', { ...EVENT_RULE, window });
      await post(n, '/rules', { kind: 'log', name: 'Rule', query: '*', window });
    }
    isSaving = false;
    await Promise.all(flows);
    await shared.tocsin.settle();
    expect((await team.listAlerts()).map(({ observed }) => observed)).toEqual(many(12, String(sent)));
  });

  test('a list with a bad rule leaves nothing of the others', async () => {
    const create = (fields) => ({ operation: 'createRule', body: { ...EVENT_RULE, ...fields } });
    const changes = [create({ filters: { plan: 'pro' } }), create({ name: 'Bad', query: 'a:(' })];
    expect(await team.post('/config/rules', { changes })).toMatchObject({ applied: false });
    await team.sendEvents({ metadata: { plan: 'pro', source: 'web' } });
    expect([(await team.get('/rules')).total, await team.listAlerts()]).toEqual([0, []]);
    const { buckets } = await team.get('/aggregates?event_type=e');
    expect(buckets.map(({ metadata }) => metadata)).toEqual([{ sources: { web: 1 } }]);
  });

  test.each([
    [{ filters: { status: '>=500' } }, 'write query: "status:(>=500)"'],
    [{ filters: { status: '5*' } }, 'write query:'],
    [{ filters: { status: [500, 502] } }, 'query'],
    [{ event_type: 'htt*' }, 'one exact type'],
    [{ window: null, period: 'day', time_zone: 'BST' }, 'Europe/'],
    [{ tenant_id: '*' }, 'all_tenants'],
    [{ scope: 'host', subjects: ['db'] }, 'subjects'],
  ])('%j is refused with the remedy', async (fields, remedy) => {
    const rule = { tenant_id: team.id, ...EVENT_RULE, ...fields };
    const { status, body } = await shared.tocsin.api.request('POST', '/rules', rule);
    expect([status, body.detail]).toEqual([400, expect.stringContaining(remedy)]);
  });

  test('a dotted name finds nested and flat keys, and asset_id is the subject asset', async () => {
    await team.addEventRule({ ...ANY_IN_5M, name: 'filter', filters: { 'http.status': 500 } });
    await team.addEventRule({ ...ANY_IN_5M, name: 'nested', filters: { http: { status: 500 } } });
    await team.addEventRule({ ...ANY_IN_5M, name: 'query', query: 'http.status:(>=500)' });
    await team.addEventRule({ ...ANY_IN_5M, name: 'group', group_by: 'http.status' });
    await team.addEventRule({ ...ANY_IN_5M, name: 'scope', scope: 'asset_id' });
    const all = [{ http: { status: 500 } }, { 'http.status': '500' }, { http: { status: 200 } }];
    await team.sendEvents(all.map((metadata) => ({ asset_id: 'a1', metadata })));
    expect((await team.listAlerts()).map(({ title, observed }) => `${title} = ${observed}`).sort()).toEqual([
      'filter = 2',
      'group: http.status 200 = 1',
      'group: http.status 500 = 2',
      'nested = 2',
      'query = 2',
      'scope: asset_id a1 = 3',
    ]);
  });

  test('the answer, the preview and explain say why failure_count cannot fire', async () => {
    await team.sendEvents({}, { metadata: { error_code: 0 } }, { metadata: { error_code: false } });
    const rule = { ...EVENT_RULE, aggregate: 'failure_count' };
    const { id, warnings } = await team.post('/rules', rule);
    const answers = [
      warnings,
      await team.post('/rules/backtest', { rule }),
      await team.get(`/explain?rule_id=${id}`),
    ];
    for (const answer of answers) expect(JSON.stringify(answer)).toContain('error_code');
    expect(await team.listAlerts()).toEqual([]);
  });

  test("fields and warnings go by the tenant's own signals", async () => {
    const other = await addRuleTeam(shared);
    await other.sendLogs({ secret: 'theirs' });
    await team.sendLogs({ http: { status: 200 }, user: 'ann' }, { 'http.status': 500 });
    const { sampled, fields } = await team.get('/fields?index=a*');
    expect([sampled, fields.map(({ name, type, values }) => [name, type, values.sort()])]).toEqual([
      2,
      [
        ['http.status', 'number', ['200', '500']],
        ['user', 'text', ['ann']],
      ],
    ]);
    const warn = async (rule) => (await team.addLogRule(rule)).warnings;
    expect(await warn({ query: 'http.status:503', group_by: 'user' })).toBeUndefined();
    expect(await warn({ query: 'secret:x' })).toEqual([expect.stringMatching(/"secret".*"http.status"/)]);
    expect(await warn({ index: 'ngnix' })).toEqual([expect.stringMatching(/"ngnix".*"app"/)]);
  });
});

describe('changing a rule', () => {
  test.each([
    ['scope', { scope: 'tenant' }, ['rule_changed', 'active']],
    ['query', { query: 'host:other' }, ['rule_changed']],
    ['being enabled', { enabled: false }, ['rule_disabled']],
    ['name', { name: 'Better' }, ['active']],
    ['window', { window: '6h' }, ['active']],
    ['title', { title: '{{host}} in {{dc}}' }, ['active']],
  ])("what a change of a firing rule's %s does to its alert", async (_what, changes, outcomes) => {
    const rule = await team.addEventRule({ ...ANY_IN_5M, scope: 'host' });
    await team.sendEvents(from('db'));
    await after(SECOND);
    team.news();
    await team.edit(rule, changes);
    expect(await listOutcomes()).toEqual(outcomes);
    expect(team.news()).toHaveLength(outcomes.length - Number(outcomes[0] === 'active'));
  });

  test('deleting a rule resolves its alert, and not that of its twin', async () => {
    const rule = await team.addEventRule(ANY_IN_5M);
    await team.addEventRule({ ...ANY_IN_5M, name: 'Twin' });
    await team.sendEvents({});
    await team.call('DELETE', `/rules/${rule.id}`);
    expect(await team.find('Rule')).toMatchObject({ status: 'resolved', outcome: 'rule_deleted' });
    await team.sendEvents({});
    expect(await team.listOpen()).toEqual([`${team.id} 2`]);
  });

  test('an acknowledged alert goes on through longer windows, and ends with a shorter one', async () => {
    const rule = await team.addEventRule({ threshold: 2, window: '5m' });
    await team.sendEvents({}, {});
    await team.respond('Rule', 'acknowledge');
    await team.edit(rule, { window: '14m' });
    await at('09:10:00');
    await team.edit(rule, { window: '2h' });
    await at('10:00:00');
    await team.sendEvents({});
    expect(await team.listAlerts()).toMatchObject([{ status: 'acknowledged', observed: '3' }]);
    await team.edit(rule, { window: '5m' });
    expect(await team.listAlerts()).toMatchObject([{ status: 'resolved', observed: '1' }]);
  });

  test('a new title or max_delay costs a quota none of its usage', async () => {
    const rule = await team.addEventRule({ aggregate: 'sum', field: 'gb', window: '30d', threshold: 100 });
    await team.sendEvents({ metadata: { gb: 90 } });
    await after(25 * DAY);
    await team.edit(rule, { title: '{{value}} GB used', max_delay: '1d' });
    await team.sendEvents({ metadata: { gb: 20 } });
    expect(await team.listAlerts()).toMatchObject([{ title: '110 GB used' }]);
  });

  test('a new title does not restart the wait of `for`, or for a job that has never run', async () => {
    const slow = await team.addEventRule({ threshold: 1, window: '1h', for: '10m' });
    const job = await team.addEventRule({ event_type: 'job', operator: '<', threshold: 1, window: '10m' });
    await team.sendEvents({});
    await at('09:09:00');
    await team.edit(slow, { title: 'Slow {{value}}' });
    await team.edit(job, { title: 'Job {{value}}' });
    await at('09:10:01');
    expect(team.news()).toEqual(['opened Job 0', 'opened Slow 1']);
  });

  test('a shorter window finds a subject that has been silent for days', async () => {
    const rule = await team.addEventRule({ ...SILENT_HOSTS, window: '3d' });
    await team.sendEvents(from('db'));
    await after(2 * DAY);
    await team.edit(rule, { window: '1h' });
    expect(await team.listOpen()).toEqual(['db 0']);
  });

  test('a subject that has never reported is let go when it is taken off the list', async () => {
    const rule = await team.addEventRule({ ...SILENT_HOSTS, subjects: ['db', 'typo', 'slip'] });
    await team.edit(rule, { subjects: ['db', 'typo'] });
    await at('09:05:01');
    expect(await team.listOpen()).toEqual(['db 0', 'typo 0']);
    await team.edit(rule, { subjects: ['db'] });
    expect(await team.listOpen()).toEqual(['db 0']);
  });

  test('matches that wait for a run are reported when the rule is switched off and on', async () => {
    const rule = await team.addLogRule({ interval: '1h' });
    await team.sendLogs(many(3, { level: 'error' }));
    await team.edit(rule, { enabled: false });
    await team.sendLogs({ level: 'error' });
    await after(SECOND);
    await team.edit(rule, { enabled: true });
    expect(team.news()).toEqual(['opened Rule', 'resolved Rule']);
    await team.sendLogs(many(2, { level: 'error' }));
    await at('10:00:01');
    expect(await team.listAlerts()).toMatchObject([
      { log_count: 3, outcome: 'rule_disabled' },
      { log_count: 2, status: 'active' },
    ]);
  });
});

describe('what an alert shows', () => {
  const WORDED = {
    threshold: 2,
    window: '5m',
    group_by: 'host',
    title: '{{host}}: {{value}} of {{threshold}}',
    message: '{{rule_name}} for {{labels.team}}: {{error.text}}, {{nothing}}',
    labels: { team: 'data' },
    runbook_url: 'https://wiki.example.com/disk',
  };

  test.each(['event', 'log'])('the templates, labels and runbook of a rule of the kind %s', async (kind) => {
    await (kind === 'log' ? team.addLogRule(WORDED) : team.addEventRule(WORDED));
    for (const text of ['full {{value}}', 'later']) {
      const fields = { host: 'db', error: { text } };
      await (kind === 'log' ? team.sendLogs(fields) : team.sendEvents({ metadata: fields }));
    }
    expect(await team.listAlerts()).toMatchObject([
      {
        title: 'db: 2 of 2',
        message: 'Rule for data: full {{value}}, (missing)',
        labels: { alertname: 'Rule', host: 'db', team: 'data' },
        runbook_url: WORDED.runbook_url,
      },
    ]);
    await at('09:05:01');
    expect(team.news()).toEqual(['opened db: 2 of 2', 'resolved db: 2 of 2']);
  });

  test('a template finds its field in stored events that another rule has counted', async () => {
    await team.addEventRule({ threshold: 100, window: '5m' });
    await team.sendEvents({ metadata: { dc: 'eu' } });
    await team.addEventRule({ ...ANY_IN_5M, title: 'Trouble in {{dc}}' });
    expect(team.news()).toEqual(['opened Trouble in eu']);
  });
});

describe("the operator's rule for all tenants", () => {
  const operate = async (method, path, body = undefined) => {
    const answer = await shared.tocsin.api.must(method, `${path}?tenant_id=${OPERATOR_TENANT}`, body);
    await shared.tocsin.settle();
    return answer;
  };
  const FOR_ALL = { ...EVENT_RULE, event_type: 'shared', threshold: 2, applies_to: 'all_tenants' };
  const send = (to, count) => to.sendEvents(many(count, { event_type: 'shared' }));

  test("it judges each tenant apart, on stored signals too, and follows that tenant's routes", async () => {
    const other = await addRuleTeam(shared);
    await send(team, 2);
    await send(other, 1);
    const rule = await operate('POST', '/rules', FOR_ALL);
    expect([team.news(), other.news()]).toEqual([['opened Rule'], []]);
    await send(other, 2);
    expect([await team.listOpen(), await other.listOpen()]).toEqual([[`${team.id} 2`], [`${other.id} 3`]]);
    expect(await shared.tocsin.api.alerts(`tenant_id=${OPERATOR_TENANT}&rule_id=${rule.id}`)).toEqual([]);
    await operate('DELETE', `/rules/${rule.id}`);
    expect([await listOutcomes(), await listOutcomes(other)]).toEqual([['rule_deleted'], ['rule_deleted']]);
  });

  test("its channels are the operator's, and hear of each tenant", async () => {
    // The rule would also find what earlier tests have sent.
    await after(10 * MINUTE);
    const other = await addRuleTeam(shared, 'watch');
    const hook = own(await startWebhookReceiver(shared.tocsin.clock));
    await operate('POST', '/channels', { name: 'watch', ...hook.config });
    const rule = await operate('POST', '/rules', { ...FOR_ALL, channels: ['watch'] });
    await send(team, 2);
    await after(MINUTE);
    await send(other, 2);
    await after(4 * MINUTE + SECOND);
    await operate('DELETE', `/rules/${rule.id}`);
    expect(hook.accepted.map(({ type, data }) => `${type} ${data.labels.tenant}`)).toEqual([
      `alert.opened ${team.id}`,
      `alert.opened ${other.id}`,
      `alert.resolved ${team.id}`,
      `alert.resolved ${other.id}`,
    ]);
    expect([team.allNews(), other.allNews()]).toEqual(many(2, { ops: ['opened Rule', 'resolved Rule'] }));
  });
});

describe('config files', () => {
  const RULES = `rules:
  - name: Slow
    kind: log
    query: path:pay
    group_by: [host]
    aggregate: avg
    field: took
    window: 5m
    threshold: 1.50
    for: 1m
    keep_firing_for: 2m
    max_delay: 2h
    title: '{{host}} takes {{value}} s'
    labels: { team: shop }
    runbook_url: https://wiki.example.com/slow
  - { name: Silent, kind: event, event_type: beat, query: 'env:prod', scope: host, subjects: [db, 7], operator: <,
      threshold: 1, window: 10m, forget_after: 30m }
`;

  function write(name, text) {
    const file = join(own(scratchFolder()).path, name);
    writeFileSync(file, text);
    return file;
  }

  test('apply stores every field, and a new name keeps the alert', async () => {
    const apply = async (text) => {
      const file = write('rules.yaml', text);
      const { code, stdout, stderr } = await shared.tocsin.command(
        'apply',
        file,
        '--tenant',
        team.id,
        '--prune',
        '--json',
      );
      expect([code, stderr]).toEqual([0, '']);
      await shared.tocsin.settle();
      return JSON.parse(stdout);
    };
    await apply(RULES);
    await team.sendLogs({ path: 'pay', host: 'web', took: 2 });
    await at('09:01:00');
    expect(team.news()).toEqual(['opened web takes 2 s']);
    expect(await apply(RULES.replace('name: Slow', 'name: Slower'))).toMatchObject({ unchanged: 1 });
    expect([team.news(), await listOutcomes()]).toEqual([[], ['active']]);
    const { rules } = await team.get('/rules?search=Silent');
    expect(rules).toMatchObject([{ query: 'env:prod', subjects: ['db', '7'], forget_after: '30m' }]);
  });

  test('tocsin test runs them', async () => {
    const file = write(
      'rules.test.yaml',
      `config:
  - ${write('rules.yaml', RULES)}
  - channels: [{ name: team, type: webhook, url: '\${HOOK_URL}' }]
    routes: [{ name: All, channels: [team] }]
tests:
  - name: slow and silent
    steps:
      - { at: 09:00, logs: { path: pay, host: web, took: 2 } }
      - { at: 09:02, events: { event_type: beat, subjects: { host: web }, metadata: { env: prod } } }
      - { at: 09:03, logs: { path: pay, host: web, took: 0 } }
    expect:
      - { at: 09:01, channel: team, told: opened, title: web takes 2 s }
      - { at: 09:05, channel: team, told: resolved }
      - { at: 09:10, channel: team, told: opened, title: host db }
      - { at: 09:10, channel: team, told: opened, title: host 7 }
      - { at: 09:12, channel: team, told: opened, title: host web }
      - { at: 09:32, channel: team, told: resolved, with: { outcome: forgotten } }
`,
    );
    const log = jest.spyOn(console, 'log').mockImplementation(() => {});
    await runTests([file], { postgres: await freshDatabase() }, {});
    expect(log.mock.calls.join('\n')).toMatch(/^1 passed, 0 failed$/m);
  });
});

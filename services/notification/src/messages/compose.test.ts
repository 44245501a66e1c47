import { batchOf, INCIDENT_ID, linksOf, makeIncident, notice, single } from '../../test/messages';
import { ALERT_ID } from '../../test/providers';
import { compose } from './compose';

const word = (message, template = null) => compose(message, template, linksOf);
const readFields = (message) =>
  Object.fromEntries(word(message).fields.map(({ name, value }) => [name, value]));
const linesOf = (message, template = null) => word(message, template).lines.map(({ text }) => text);

describe('a notice', () => {
  test.each([
    ['opened', undefined, '', 'critical', 'Open Acknowledge'],
    ['escalated', undefined, 'Escalated: ', 'critical', 'Open Acknowledge'],
    ['acknowledged', undefined, 'Acknowledged: ', 'acknowledged', 'Open'],
    ['resolved', undefined, 'Resolved: ', 'resolved', 'Open'],
    ['opened', 'reminder', 'Still unacknowledged: ', 'critical', 'Open Acknowledge'],
    ['opened', 'unanswered', 'Nobody has acknowledged: ', 'critical', 'Open Acknowledge'],
    ['opened', 'unacknowledged', 'No longer acknowledged: ', 'critical', 'Open Acknowledge'],
    ['resolved', 'flapping', 'Flapping: ', 'critical', 'Open'],
    ['opened', 'settled', 'Settled, still open: ', 'critical', 'Open Acknowledge'],
    ['resolved', 'settled', 'Settled, resolved: ', 'resolved', 'Open'],
    ['opened', 'digest', '', 'critical', 'Open Acknowledge'],
    ['opened', 'test', 'Test: ', 'critical', 'Open'],
  ])('%s on the occasion %s', (change, occasion, prefix, tone, labels) => {
    const message = single(change, { occasion });
    expect(word(message)).toMatchObject({ title: `${prefix}Disk full`, tone });
    expect(word(message).links.map(({ label }) => label)).toEqual(labels.split(' '));
    expect(word(message, { title: '[{{ alert.tenant_id }}]' }).title).toBe(`${prefix}[acme]`);
  });

  test.each([
    ['en', 'Escalated: {Disk}', 'Priority=critical (90)|Tenant=acme|Observed=0.0072 (threshold 0.005)|Since'],
    [
      'es-MX',
      'Escalada: {Disk}',
      'Prioridad=crítica (90)|Inquilino=acme|Valor observado=0.0072 (umbral 0.005)|Desde',
    ],
    ['zh', '已升级：{Disk}', '优先级=紧急 (90)|租户=acme|观测值=0.0072（阈值 0.005）|开始时间'],
  ])('in the language %s', (language, title, fields) => {
    const wording = word(
      single('escalated', { language, title: '{Disk}', observed: '0.007231050985', threshold: '0.005' }),
    );
    expect(wording.title).toBe(title);
    expect(wording.fields.map(({ name, value }) => `${name}=${value}`).join('|')).toBe(
      `${fields}=2026-03-02 09:00:00 UTC`,
    );
  });

  test.each([
    ['opened', undefined],
    ['acknowledged', 'ana'],
    ['resolved', 'bo'],
  ])('that is %s names %s', (change, person) => {
    const { fields } = word(single(change, { acknowledged_by: 'ana', resolved_by: 'bo' }));
    expect(fields.find(({ name }) => name === 'By')?.value).toBe(person);
  });

  test("shows its times in the tenant's zone", () => {
    const snoozed = { time_zone: 'America/New_York', snoozed_until: '2026-03-09T09:00:00Z' };
    expect(readFields(single('acknowledged', snoozed))).toMatchObject({
      Since: '2026-03-02 04:00:00 America/New_York',
      'Snoozed until': '2026-03-09 05:00:00 America/New_York',
    });
  });

  test.each([
    [{ pod: 'a', namespace: 'shop', app: 'b', cluster: 'eu' }, 'cluster=eu, namespace=shop, app=b, pod=a'],
    [{ alertname: 'DiskPressure', replica_of: 'db-1' }, 'alertname=DiskPressure, replica_of=db-1'],
    [{ alertname: 'Disk full', severity: 'page', instance: 'db-1', tenant_id: 'acme' }, undefined],
    [{ __alert_rule_uid__: 'x', team: '', service: 'tocsin' }, undefined],
  ])('with the labels %j shows %s', (labels, shown) => {
    const fields = readFields(single('opened', { labels, entity_type: 'instance', entity_id: 'db-1' }));
    expect([fields.Subject, fields.Labels]).toEqual(['db-1', shown]);
  });

  test('with too many labels keeps those that say where, and counts what it leaves out', () => {
    const many = Array.from({ length: 50 }, (_, n) => [`a${n}`, 'x'.repeat(500)]);
    const { Labels } = readFields(
      single('opened', { labels: { ...Object.fromEntries(many), region: 'eu' } }),
    );
    expect(Labels).toMatch(/^region=eu, a0=x+…, .*, and 43 more$/);
  });

  test.each([
    ['https://wiki.example.com/a b?x=<y>', 'https://wiki.example.com/a%20b?x=%3Cy%3E'],
    ['http://wiki/disk', 'http://wiki/disk'],
    ['javascript:alert(1)', undefined],
    ['ask the storage team', undefined],
    ['https://wiki.example.com/'.padEnd(2001, 'x'), undefined],
  ])('has a runbook only if that is a link that is safe to follow (%#)', (runbook_url, url) => {
    expect(word(single('opened', { runbook_url })).runbook?.url).toBe(url);
  });

  test('links to its own alert', () => {
    expect(word(single()).links.map(({ url }) => url)).toEqual(Object.values(linksOf(ALERT_ID)));
  });

  test('of flapping explains the silence that follows, whatever the template says', () => {
    expect(word(single('opened', { occasion: 'flapping' }), { body: 'Ours' }).body).toMatch(
      /^This alert keeps opening and resolving\..*settles\.\n\nOurs$/,
    );
  });

  test.each([
    [{ body: 'See {{ alert.service }}' }, 'See tocsin'],
    [{ title: ' {% if false %}x{% endif %} ', body: '{% if false %}x{% endif %}' }, ''],
    [{ title: '{{ alert.title | nonsense }}', body: '{{ 0 | date: "%Y", "No/Where" }}' }, 'Only 2% is free.'],
  ])('keeps its own title under %j', (template, body) => {
    expect(word(single(), template)).toMatchObject({ title: 'Disk full', body });
  });
});

describe('a batch', () => {
  test.each([
    ['en', 'opened', 500, '500 alerts opened', 'and 499 more'],
    ['en', 'resolved', 1, '1 alert resolved', ''],
    ['es', 'acknowledged', 3, '3 alertas confirmadas', 'y 2 más'],
    ['zh', 'escalated', 3, '3 条告警已升级', '另有 2 条'],
  ])('in %s, %s, of %d', (language, change, count, title, more) => {
    expect(word(batchOf([notice(change, { language })], { count }))).toMatchObject({ title, more });
  });

  test('shows once what its alerts share, and on each line what tells them apart', () => {
    const pods = ['a', 'b'].map((pod, at) =>
      notice('opened', {
        labels: { cluster: 'eu', namespace: 'shop', pod },
        first_detected_at: `2026-03-02T08:0${5 - at}:00.000Z`,
      }),
    );
    const incident = makeIncident({ labels: { 'labels.cluster': 'eu' } });
    expect(linesOf(batchOf(pods, { incident }))).toEqual(['Disk full (pod=a)', 'Disk full (pod=b)']);
    expect(readFields(batchOf(pods, { incident }))).toMatchObject({
      Since: '2026-03-02 08:04:00 UTC',
      Labels: 'namespace=shop',
    });
    expect(readFields(batchOf(pods, { incident, count: 3 }))['Labels of those listed']).toBe(
      'namespace=shop',
    );
  });

  test("repeats on no line the incident's title, or a subject that all have", () => {
    const scraped = { entity_type: 'instance', entity_id: 'exporter' };
    const pods = ['a', 'b'].map((pod) => notice('opened', { ...scraped, labels: { pod } }));
    const message = batchOf(pods, { incident: makeIncident({ title: 'Disk full' }) });
    expect([linesOf(message), readFields(message).Labels]).toEqual([['pod=a', 'pod=b'], 'instance=exporter']);
  });

  test.each([
    [['https://a.example/', null, 'https://a.example/'], 'https://a.example/'],
    [['https://a.example/', 'https://b.example/'], undefined],
  ])('with the runbooks %j links to %s', (runbooks, url) => {
    expect(word(batchOf(runbooks.map((runbook_url) => notice('opened', { runbook_url })))).runbook?.url).toBe(
      url,
    );
  });

  test('that piled up behind a rate limit lets each alert be acknowledged', () => {
    const { lines } = word(batchOf([notice('opened', { id: 'a' })], { cause: 'backlog' }));
    expect(lines[0].url).toBe(linksOf('a').acknowledge);
  });

  const shown = [
    notice('opened', { id: 'a', subject: 'db-1' }),
    notice('opened', { id: 'b', subject: 'db-2', title: 'db-2 is slow', occasion: 'flapping' }),
    notice('opened', { id: 'c', priority_level: 'info', type_class: 'prevented_issue', occasion: 'digest' }),
  ];

  test('has a line for each alert, and the tone of the first', () => {
    expect(word(batchOf(shown))).toMatchObject({
      tone: 'critical',
      lines: [
        { text: 'Disk full (db-1)', url: linksOf('a').alert },
        { text: 'Flapping: db-2 is slow', url: linksOf('b').alert },
        { text: 'Prevented: Disk full', url: linksOf('c').alert },
      ],
    });
  });

  test('for the digest starts with what was prevented, and keeps its tone', () => {
    const message = batchOf(shown, { cause: 'digest' });
    expect(linesOf(message, { title: '{{ alert.id }}' })).toEqual(['Prevented: c', 'a', 'Flapping: b']);
    expect(word(message).tone).toBe('critical');
  });
});

describe('an incident', () => {
  const { alert: open, acknowledge } = linksOf(INCIDENT_ID, 'incident');

  test.each([
    ['opened', 'active', 'Incident #12', 'critical', [open, acknowledge]],
    ['opened', 'acknowledged', 'Incident #12 is acknowledged', 'critical', [open]],
    ['acknowledged', 'active', 'Incident #12 is still unacknowledged', 'critical', [open, acknowledge]],
    ['acknowledged', 'acknowledged', 'Incident #12 is acknowledged', 'acknowledged', [open]],
    ['resolved', 'active', 'Incident #12 is still open', 'critical', [open, acknowledge]],
    ['resolved', 'acknowledged', 'Incident #12 is still open', 'acknowledged', [open]],
    ['resolved', 'resolved', 'Incident #12 is resolved', 'resolved', [open]],
  ])('whose alerts are %s, and which is %s', (change, status, name, tone, urls) => {
    const incident = makeIncident({ status });
    const links = urls.map((url) => ({ url }));
    expect(word(batchOf([notice(change)], { incident, count: 2 }))).toMatchObject({
      title: `${name}: Disks · 2 alerts ${change}`,
      tone,
      links,
    });
    expect(word(single(change, { incident }))).toMatchObject({
      body: `${name}: Disks\n\nOnly 2% is free.`,
      tone,
      links,
    });
  });

  test.each([
    ['en', undefined, 'Incident #1234: Disks · 300 alerts escalated · rack: a, zone: (missing)'],
    [
      'en',
      'unanswered',
      'Nobody has acknowledged: Incident #1234: Disks · 300 alerts · rack: a, zone: (missing)',
    ],
    ['es', 'reminder', 'Aún sin confirmar: Incidente #1234: Disks · 300 alertas · rack: a, zone: (sin dato)'],
    ['zh', 'unacknowledged', '确认已失效：事件 #1234：Disks · 300 条告警 · rack: a, zone: （缺失）'],
  ])('in %s on the occasion %s', (language, occasion, title) => {
    const incident = makeIncident({ number: 1234, labels: { 'labels.rack': 'a', zone: null } });
    const message = batchOf([notice('escalated', { language, occasion })], { incident, count: 300 });
    expect(word(message)).toMatchObject({ title, lines: [{ text: 'Disk full' }] });
  });

  test('is known to a template, whose links act on it', () => {
    const template = { title: '{{ incident.number }} {{ links.acknowledge }}' };
    expect(word(single('opened', { incident: makeIncident() }), template).title).toBe(`12 ${acknowledge}`);
  });
});

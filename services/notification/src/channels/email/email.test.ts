import { closeIn, startMailServer } from '@tocsin/testkit';
import { createOutbound } from '../../outbound/http';
import { rangesSetting } from '../../outbound/targets';
import { email } from '.';

const own = closeIn(afterAll);
const now = Date.parse('2026-03-02T09:00:00Z');
const notice = (id) => ({ kind: 'notice', notice: { data: { id } } });
const WORDING = {
  ...{ language: 'en', tone: 'critical', title: 'Disk full', body: 'On db-1.\nAnd on db-2.' },
  fields: [{ name: 'Priority', value: 'critical (93)' }],
  ...{ lines: [], more: '' },
  links: [{ label: 'Open', url: 'https://tocsin.example/a?x=1&y=2' }],
};
let server, outbound;

beforeAll(async () => {
  server = own(await startMailServer());
  outbound = own(createOutbound(rangesSetting.parse('127.0.0.1')));
});

async function mailOf(wording, { id = 'm1', message = notice('a1') } = {}) {
  const sending = { id, now, message, config: server.config, wording: () => ({ ...WORDING, ...wording }) };
  expect(await email.send(sending, { outbound, publicUrl: 'https://alerts.example.com' })).toMatchObject({
    outcome: 'sent',
  });
  return server.mails.at(-1);
}

test('a notice has a stable id and date, says that a machine sent it, and has both parts', async () => {
  const mail = await mailOf({});
  expect(mail).toMatchObject({
    subject: 'Disk full',
    messageId: '<m1@example.com>',
    date: new Date(now),
    from: { value: [{ name: 'Tocsin', address: 'tocsin@example.com' }] },
  });
  expect(mail.headers.get('auto-submitted')).toBe('auto-generated');
  expect(mail.text.trim()).toBe(
    'Disk full\n\nOn db-1.\nAnd on db-2.\n\nPriority: critical (93)\n\nOpen: https://tocsin.example/a?x=1&y=2',
  );
  expect(mail.html).toContain('On db-1.<br />And on db-2.');
  expect(mail.html).toContain('href="https://tocsin.example/a?x=1&#38;y=2"');
  expect(mail.html).not.toMatch(/src=|url\(|@import|<link/);
});

test('mails about one alert share a thread, and no others', async () => {
  const opened = await mailOf({});
  const resolved = await mailOf({ tone: 'resolved' }, { id: 'm2' });
  const other = await mailOf({}, { id: 'm3', message: notice('a2') });
  expect([opened, resolved, other].flatMap(({ references }) => references)).toEqual(
    ['a1', 'a1', 'a2'].map((id) => `<alert.${id}@example.com>`),
  );
  expect(resolved.inReplyTo).toBe(opened.inReplyTo);
});

test("a signal's text adds no markup, header or recipient", async () => {
  const text = '"><img src=x> 磁盘\r\nBcc: other@example.com\r\n\r\n<b>';
  const lines = [{ text, url: 'https://tocsin.example/a' }];
  const mail = await mailOf({
    title: text,
    body: text,
    fields: [{ name: text, value: text }],
    lines,
    more: text,
  });
  expect(mail.subject).toBe('"><img src=x> 磁盘 Bcc: other@example.com <b>');
  expect(mail.headers.has('bcc')).toBe(false);
  expect(mail.recipients).toEqual(server.config.to);
  expect(mail.html).not.toMatch(/<img|<b>/);
  expect(mail.html).toContain('&#34;&#62;&#60;img src=x&#62; 磁盘');
});

test('a full batch of long texts is listed in a mail of modest size', async () => {
  const long = 'x'.repeat(100_000);
  const lines = Array.from({ length: email.lists }, (_, n) => ({
    text: long,
    url: `https://tocsin.example/${n}`,
  }));
  const mail = await mailOf(
    { title: long, body: long, lines, more: 'and 7 more' },
    { message: { kind: 'batch', batch: {} } },
  );
  for (const part of [mail.text, mail.html]) expect(part).toMatch(/example\/0.*example\/49.*and 7 more/s);
  expect(mail.html.length).toBeLessThan(100_000);
  expect(mail.subject).toHaveLength(200);
  expect(mail.references).toBeUndefined();
});

test('channels share a pace when they have the same server and recipients', () => {
  const destination = (url, ...to) => email.pace.identifyDestination({ url, to });
  expect(destination('smtp://a', 'x', 'y')).toBe(destination('smtp://a', 'y', 'x'));
  expect(destination('smtp://a', 'x')).not.toBe(destination('smtp://a', 'y'));
  expect(destination('smtp://a', 'x')).not.toBe(destination('smtp://b', 'x'));
});

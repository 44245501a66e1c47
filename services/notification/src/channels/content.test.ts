import {
  startLarkBot,
  startPagerDuty,
  startPushService,
  startSlackHook,
  startTwilio,
  startWhatsApp,
} from '@tocsin/testkit';
import {
  AWKWARD_TEXTS,
  batchOf,
  filledWith,
  INCIDENT_ID,
  linksOf,
  makeIncident,
  notice,
  sending,
  single,
} from '../../test/messages';
import { closeFakes, connect } from '../../test/providers';
import { channelKinds } from './kinds';

afterEach(closeFakes);

const RUNBOOK = 'https://wiki.example.com/runbooks/disk-full';
const { acknowledge } = linksOf(INCIDENT_ID, 'incident');

describe.each([
  ['lark', startLarkBot, 20],
  ['slack', startSlackHook, 20],
  ['pagerduty', startPagerDuty, 0],
  ['whatsapp', startWhatsApp, 10],
  ['sms', startTwilio, 5],
  ['push', startPushService, 20],
])('%s', (type, startFake, maxLines) => {
  /** What is shown, and where the links lead. */
  async function show(message) {
    const { fake, send } = await connect(channelKinds[type], startFake);
    expect(await send(sending(message))).toMatchObject({ outcome: 'sent' });
    return `${fake.texts[0]}\n${fake.requests[0].body}`;
  }

  test('says what, where and since when, with the labels, the runbook and a way to acknowledge', async () => {
    const text = await show(
      single('opened', {
        ...{ incident: makeIncident(), message: 'Only 2% is free. '.repeat(200), subject: 'db-1' },
        ...{ labels: { cluster: 'eu-1', namespace: 'shop' }, runbook_url: RUNBOOK, time_zone: 'Asia/Tokyo' },
      }),
    );
    const parts = ['Disk full', 'Incident #12', 'db-1', '2026-03-02 18:00:00 Asia/Tokyo'];
    for (const part of [...parts, 'cluster=eu-1, namespace=shop', RUNBOOK, acknowledge])
      expect(text).toContain(part);
  });

  test.each(AWKWARD_TEXTS)('fits an alert full of %s', async (_name, text) => {
    const incident = makeIncident({ title: text });
    expect(await show(single('opened', { ...filledWith(text), incident }))).toContain(acknowledge);
  });

  if (maxLines > 0) {
    test(`lists ${maxLines} of 20 alerts, and counts the rest`, async () => {
      const shown = Array.from({ length: 20 }, (_, n) => notice('opened', { subject: `db-${n}` }));
      const text = await show(batchOf(shown, { incident: makeIncident(), count: 300 }));
      expect(new Set(text.match(/\(db-\d+\)/g)).size).toBe(maxLines);
      expect(text).toContain(`and ${300 - maxLines} more`);
      expect(text).toContain(acknowledge);
    });
  }
});

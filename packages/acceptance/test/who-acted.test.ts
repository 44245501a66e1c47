import { closeIn, startSlackHook, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);

test("a responder who gives another's name is recorded under its own key as well", async () => {
  const tocsin = own(await Timeline.start());
  const slack = own(await startSlackHook(tocsin.clock));
  await tocsin.post('/channels', { name: 'chat', ...slack.config });
  await tocsin.post('/routes', { name: 'chat', channels: ['chat'] });
  await tocsin.post('/alerts', { type: 'outage', title: 'Search is down' });
  const [{ id }] = await tocsin.api.alerts();
  const responder = await tocsin.api.withKey('acme', 'respond');
  const by = 'respond key (for lead)';

  for (const action of ['assign', 'acknowledge', 'resolve']) {
    await responder.post(`/alerts/${id}/${action}`, { user_id: 'lead', assignee: 'desk' });
    await tocsin.after(2000);
  }
  expect(await tocsin.get(`/alerts/${id}`)).toMatchObject({ acknowledged_by: by, resolved_by: by });
  expect((await tocsin.get(`/alerts/${id}/timeline`)).timeline).toMatchObject([
    { type: 'opened' },
    { type: 'assigned', by, assignee: 'desk' },
    { type: 'acknowledged', by },
    { type: 'resolved', by },
  ]);
  expect(slack.texts.map((text) => text.includes(by))).toEqual([false, true, true]);

  const silence = await responder.post('/silences', { match: {}, duration: '1h', created_by: 'lead' });
  expect(silence.created_by).toBe(by);
  const edited = await tocsin.call('PUT', `/silences/${silence.id}`, { ...silence, created_by: 'other' });
  expect(edited.created_by).toBe(by);
});

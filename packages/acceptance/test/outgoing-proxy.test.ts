import { closeIn, eventually, startFakeModel, startProxy, startReceiver, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);

test('channels, look-ups and the model take the proxy, and calls between the services do not', async () => {
  const proxy = own(await startProxy());
  const model = own(await startFakeModel('openai', () => ({ text: 'Search has stopped answering.' })));
  const orchestrator = own(await startReceiver('', () => ({ status: 404 })));
  const settings = {
    ...model.settings,
    HTTP_PROXY: proxy.url,
    TOCSIN_ORCHESTRATOR_URL: orchestrator.url,
    TOCSIN_CONTEXT_DEADLINE_MS: '10000',
  };
  const tocsin = own(await Timeline.start({ settings }));

  await tocsin.post('/alerts', { type: 'outage', title: 'Search is down', entity_id: 'search' });
  // The summary is written in the background.
  await eventually(async () =>
    expect(await tocsin.api.alerts()).toMatchObject([
      { notification_status: 'sent', summary: { summary_text: 'Search has stopped answering.' } },
    ]),
  );
  expect(proxy.requests.map((line) => line.split('?')[0]).sort()).toEqual(
    [
      `GET ${orchestrator.url}/api/internal/recent-actions`,
      `POST ${model.url}/chat/completions`,
      `POST ${tocsin.webhook.url}`,
    ].sort(),
  );
});

import { randomUUID } from 'node:crypto';
import { closeIn, eventually, freshBrokers, startRelay, until } from '@tocsin/testkit';
import { pino } from 'pino';
import { createRedisFanOut } from './fan-out';

const own = closeIn(afterEach);

test('a nudge reaches another replica through Redis, and does so again after an outage', async () => {
  const relay = own(await startRelay((await freshBrokers()).REDIS_URL));
  const [sender, receiver] = [1, 2].map(() => own(createRedisFanOut(relay.url, pino({ level: 'silent' }))));
  const both = (state) =>
    until(`both are ${state}`, () => sender.state() === state && receiver.state() === state);
  const subject = randomUUID();
  const heard = { sender: 0, receiver: 0 };
  sender.listen(subject, () => heard.sender++);
  receiver.listen(subject, () => heard.receiver++);

  await both('connected');
  sender.nudge(subject);
  await until('both have heard', () => heard.sender === 1 && heard.receiver === 1);

  relay.cut();
  await both('disconnected');
  sender.nudge(subject);
  await until('its own process has heard', () => heard.sender === 2);

  relay.mend();
  await both('connected');
  sender.nudge(subject);
  await until('the sender has heard', () => heard.sender === 3 && heard.receiver > 1);
  expect(heard).toEqual({ sender: 3, receiver: 2 });
});

test('a connection that has gone silent is replaced', async () => {
  const { REDIS_URL } = await freshBrokers();
  const [relay, log] = [own(await startRelay(REDIS_URL)), pino({ level: 'silent' })];
  const [sender, receiver] = [
    own(createRedisFanOut(REDIS_URL, log)),
    own(createRedisFanOut(relay.url, log, 500)),
  ];
  const subject = randomUUID();
  let hasHeard = false;
  receiver.listen(subject, () => (hasHeard = true));
  await until('it is connected', () => receiver.state() === 'connected');

  relay.silence();
  await eventually(() => {
    sender.nudge(subject);
    expect(hasHeard).toBe(true);
  });
});

import { queues } from '@tocsin/contracts';
import { freshBrokers, onChannel } from '@tocsin/testkit';
import { declareTopology } from './topology';

test('the exchange that shows a public queue to be bound lasts just as long as the queue', async () => {
  const { RABBITMQ_URL: url } = await freshBrokers();
  const { name } = queues.signals;
  const look = () => onChannel(url, (channel) => channel.on('error', () => {}).checkExchange(name));
  await onChannel(url, declareTopology);
  await expect(look()).resolves.toBeUndefined();
  await onChannel(url, (channel) => channel.deleteQueue(name));
  await expect(look()).rejects.toThrow('NOT_FOUND');
});

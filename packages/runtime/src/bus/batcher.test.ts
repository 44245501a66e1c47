import { setImmediate } from 'node:timers/promises';
import { HOUR } from '@tocsin/contracts';
import { closeIn, until } from '@tocsin/testkit';
import { startBatcher } from './batcher';

const own = closeIn(afterEach);

function startPaced(everyMs) {
  const sizes = [];
  const handle = async (batch) => void sizes.push(batch.length);
  return { sizes, ...own(startBatcher({ name: 'paced' }, console, handle, { everyMs })) };
}

test('what trickles in soon after a batch began makes one batch', async () => {
  const { sizes, add } = startPaced(1000);
  for (let n = 0; n < 4; n++) {
    add({ body: Buffer.alloc(1) });
    await setImmediate();
  }
  await until('all are handled', () => sizes.length > 1);
  expect(sizes).toEqual([1, 3]);
});

test('nothing waits after a full batch', async () => {
  const { sizes, add } = startPaced(HOUR);
  for (let n = 0; n < 4; n++) add({ body: Buffer.alloc(2 ** 20) });
  await until('all are handled', () => sizes.length > 1);
  expect(sizes).toEqual([2, 2]);
});

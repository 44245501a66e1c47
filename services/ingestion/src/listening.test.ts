import { EventEmitter } from 'node:events';
import { HOUR, SECOND } from '@tocsin/contracts';
import { ManualClock } from '@tocsin/runtime';
import { trackListening } from './listening';

beforeEach(() => jest.useFakeTimers({ now: 0 }));
afterEach(() => jest.useRealTimers());

const run = (seconds) => jest.advanceTimersByTime(seconds * SECOND);
const skip = (seconds) => jest.setSystemTime(Date.now() + seconds * SECOND);

function start(clock = { now: () => Date.now(), onJump: () => () => {} }) {
  const replica = { broker: 'connected', outages: new EventEmitter() };
  return Object.assign(replica, trackListening({ ...replica, clock, readBusState: () => replica.broker }));
}

test.each([
  ['nothing', () => run(600), 0],
  ['a short pause', () => skip(3), 0],
  ['a freeze', () => skip(60), 71],
  ['a clock that is set back', () => skip(-60), -49],
  ['a database outage', ({ outages }) => outages.emit('database'), 10],
  [
    'a lost broker',
    (replica) => {
      replica.broker = 'disconnected';
      run(20);
      replica.broker = 'connected';
    },
    31,
  ],
])('since when a replica has listened, after %s', (_what, happen, second) => {
  const replica = start();
  run(10);
  happen(replica);
  run(30);
  expect(replica.since()).toBe(second * SECOND);
});

test('a freeze is noticed by a watermark that comes before the next tick', () => {
  const replica = start();
  skip(60);
  expect(replica.since()).toBe(60 * SECOND);
});

test('time that is skipped by hand counts as listened', () => {
  const clock = new ManualClock(0);
  const replica = start(clock);
  clock.moveTo(HOUR);
  expect(replica.since()).toBe(0);
});

import { ManualClock } from './clock';
import { Watchdog } from './watchdog';

const OUTCOMES = {
  succeeds: () => Promise.resolve(),
  fails: () => Promise.reject(new Error('down')),
  hangs: () => new Promise(() => {}),
};

test.each([
  ['a step in hand for a minute', { 0: 'hangs' }, 60, false],
  ['a step in hand for longer', { 0: 'hangs' }, 61, true],
  ['failures for over a minute', { 0: 'fails', 30: 'fails', 60: 'fails' }, 61, true],
  ['a failure and then a step that hangs', { 0: 'fails', 50: 'hangs' }, 61, true],
  ['failures with a success between', { 0: 'fails', 30: 'succeeds', 60: 'fails' }, 61, false],
  ['a failure that was never tried again', { 0: 'fails' }, 61, false],
  ['two failures far apart', { 0: 'fails', 3600: 'fails' }, 3601, false],
])('%s', async (_name, steps, askedAt, isStalled) => {
  const clock = new ManualClock(0);
  const watchdog = new Watchdog(clock);
  for (const [second, outcome] of Object.entries(steps)) {
    clock.moveTo(second * 1000);
    const watching = watchdog.watch('loop', OUTCOMES[outcome]).catch(() => {});
    if (outcome !== 'hangs') await watching;
  }
  clock.moveTo(askedAt * 1000);
  expect(watchdog.listStalled()).toEqual(isStalled ? ['loop'] : []);
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withResources } from '@tocsin/runtime';
import { Program, REPOSITORY, scratchFolder } from '@tocsin/testkit';
import { timed } from './pace';
import { type Benchmark, expectSame } from './rig';

function dayOf(times: number, every: string): object {
  const steps = [
    { at: '09:00', times, every, events: { event_type: 'payment.completed' } },
    { at: '23:00', times: 5, every: '30s', events: { event_type: 'payment.failed' } },
  ];
  const expect = [
    { at: '23:02', channel: 'team', told: 'opened' },
    { at: '23:12', channel: 'pager', told: 'escalated' },
    { at: '23:16', channel: 'team', told: 'resolved' },
    { at: '23:16', channel: 'pager', told: 'resolved' },
  ];
  const config = join(REPOSITORY, 'docs', 'examples', 'on-call.yaml');
  return { config, tests: [{ name: 'a day', steps, until: '24h', expect }] };
}

/** The whole command, with the making of its PostgreSQL. */
function secondsFor(test: object): Promise<number> {
  return withResources(async (own) => {
    const file = join(own(scratchFolder()).path, 'day.test.json');
    writeFileSync(file, JSON.stringify(test));
    const run = async (): Promise<void> =>
      expectSame('exit code', await Program.tocsin(['test', file], {}).exited, 0);
    return (await timed(run)) / 1000;
  });
}

export const simulation: Benchmark = async () => [
  {
    name: 'tocsin test on a day with a step every hour',
    value: await secondsFor(dayOf(24, '1h')),
    unit: 's',
    target: { atMost: 10 },
  },
  { name: 'The same, with a step every 5 minutes', value: await secondsFor(dayOf(288, '5m')), unit: 's' },
];

import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { runTests } from '@tocsin/cli';
import { closeIn, freshDatabase, Program, query, scratchFolder, startReceiver } from '@tocsin/testkit';

const own = closeIn(afterEach);
afterEach(() => void jest.restoreAllMocks());

const CASES = join(__dirname, '..', 'cases');
const CONFIG = `config:
  channels: [{ name: team, type: webhook, url: '\${HOOK_URL}' }]
  routes: [{ name: urgent, match: { severity: critical }, channels: [team] }]
`;

function fileWith(text) {
  const file = join(own(scratchFolder()).path, 'a.test.yaml');
  writeFileSync(file, text);
  return file;
}

async function run(file, options = {}, env = {}) {
  const log = jest.spyOn(console, 'log').mockImplementation(() => {});
  const passed = await runTests([file], { postgres: await freshDatabase(), ...options }, env);
  return { passed, printed: log.mock.calls.join('\n').replaceAll(file, 'FILE') };
}

test.each(readdirSync(CASES))('the cases in %s', async (name) => {
  const { passed, printed } = await run(join(CASES, name));
  if (!passed) throw new Error(printed);
  expect(printed).toMatch(/^[1-9]\d* passed, 0 failed$/m);
});

test('a failure prints a timeline and exits with 1, and nothing is sent or left behind', async () => {
  const receiver = own(await startReceiver('/', () => ({ status: 200 })));
  const temporary = own(scratchFolder()).path;
  const file = fileWith(`${CONFIG}tests:
  - name: wrong
    steps:
      - { at: 09:05, times: 3, every: 1m, alerts: { type: t, title: Disk } }
      - { at: 23:59, alerts: { type: t, title: "Fire \\e[2J", severity: critical } }
      - { acknowledge: Flood }
    expect:
      - { at: 09:05, channel: team, told: opened, title: Disk }
`);
  const program = Program.tocsin(['test', file], { HOOK_URL: receiver.url, TMPDIR: temporary });
  expect([await program.exited, program.stderr]).toEqual([1, '']);
  expect(program.stdout.replace(file, 'FILE')).toBe(`FAIL  wrong (FILE:5)
    2026-01-05 (UTC)
    > 09:05:00  sent 1 alert (Disk)
    - 09:05     team  opened  Disk
    ~ 09:05:00  Disk: no route takes it
    > 09:06:00  sent 1 alert (Disk), 2 times
    > 23:59:00  sent 1 alert (Fire  [2J)
    ! 23:59:00  found no open alert to acknowledge: "Flood"
    + 23:59:00  team  opened  Fire  [2J
    > step, - expected but not told, + told but not expected, ~ kept back

0 passed, 1 failed
`);
  expect([receiver.requests, readdirSync(temporary)]).toEqual([[], []]);
});

test('a message that nobody expected fails a test, and its database is dropped', async () => {
  const postgres = await freshDatabase();
  const file = fileWith(`${CONFIG}tests:
  - { name: left out, steps: [], expect: [{ at: 10:00, channel: team, told: opened }] }
  - { name: quiet, steps: [{ alerts: { type: t, title: Fire, severity: critical } }], expect: [] }
`);
  const { passed, printed } = await run(file, { postgres, only: 'quiet', json: true });
  expect([passed, JSON.parse(printed)]).toMatchObject([
    false,
    { failed: 1, tests: [{ told: [{ at: '2026-01-05T09:00:00.000Z', title: 'Fire', expected: false }] }] },
  ]);
  expect(await query(postgres, "select from pg_database where datname ~ '^tocsin_test_'")).toEqual([]);
});

test.each([
  ['steps: [{ at: noon }], expect: []', 'at: must be a time such as 09:15'],
  ['steps: [{ every: 1m }], expect: []', 'times: is required with every'],
  ['steps: [{ snooze: Disk }], expect: []', 'for: is required with snooze'],
  ['steps: [{ evnts: {} }], expect: []', 'evnts'],
  ['steps: [{ at: 2h }], until: 1h, expect: []', 'until: is before the last step'],
  ['steps: [{ at: 2025-01-01 09:00 }], expect: []', 'at: is before the start'],
  ['steps: [], expect: [{ at: 1m, channel: tema, told: opened }]', 'has no channel named "tema"'],
  ['steps: [{ events: [{ event_type: e }, { value: 1 }] }], expect: []', 'event_type: is required'],
])('{ %s } is refused with its line', async (fields, cause) => {
  const file = fileWith(`${CONFIG}tests:\n  - { name: bad, ${fields} }\n`);
  const error = await run(file).catch((thrown) => thrown);
  expect(error.message).toContain(`${file}:5`);
  expect(error.message).toContain(cause);
});

test("a file's own start is refused with the line that it is on", async () => {
  const file = fileWith('start: soon\ntests:\n  - { name: bad, steps: [], expect: [] }\n');
  await expect(run(file)).rejects.toThrow(`${file}:1: start: must be a time`);
});

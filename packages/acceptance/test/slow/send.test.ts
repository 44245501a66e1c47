import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { closeIn, eventually, Program, scratchFolder, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);

async function start(name) {
  const tocsin = own(await Timeline.start());
  const file = join(own(scratchFolder()).path, name);
  const settings = { TOCSIN_URL: tocsin.api.url, TOCSIN_KEY: tocsin.settings.TOCSIN_OPERATOR_KEY };
  return {
    tocsin,
    file,
    send: (...options) => own(Program.tocsin(['send', file, '--tenant', 'acme', ...options], settings)),
    async matched() {
      await tocsin.post('/rules/evaluate', {});
      return (await tocsin.api.alerts()).reduce((sum, { log_count }) => sum + log_count, 0);
    },
  };
}

const failure = (n) =>
  `2026-03-02 09:00:00,000 ERROR shop.Cart - order ${n}\n${'\tat Cart.pay\n'.repeat(50)}end\n`;
const wholeFailures = { kind: 'log', name: 'Failures', index: 'shop', query: 'level:error AND message:end' };

test('a log that takes several requests keeps every trace with its entry', async () => {
  const { tocsin, file, send, matched } = await start('shop.log');
  await tocsin.post('/rules', wholeFailures);
  writeFileSync(file, Array.from({ length: 5000 }, (_, n) => failure(n)).join(''));
  const program = send();
  expect([await program.exited, program.stdout]).toEqual([0, '5000 accepted, 0 duplicates, 0 rejected\n']);
  await tocsin.settle();
  expect(await matched()).toBe(5000);
});

test('--follow loses and repeats nothing across a rotation and a restart of the server', async () => {
  const { tocsin, file, send, matched } = await start('shop.log');
  await tocsin.post('/rules', wholeFailures);
  writeFileSync(file, failure(1));
  const program = send('--follow');
  await eventually(async () => expect(await matched()).toBe(1));

  await tocsin.stop();
  appendFileSync(file, failure(2));
  renameSync(file, `${file}.1`);
  writeFileSync(file, failure(3));
  await tocsin.restart();
  await eventually(async () => expect(await matched()).toBe(3));
  expect(await program.stop('SIGINT')).toBe(0);
  expect(await matched()).toBe(3);
});

test('an export in UTF-16 with German headers is read with its options, and reported', async () => {
  const { tocsin, file, send } = await start('bericht.csv');
  const lines = [
    'Bericht',
    'Tag\tKampagne\tKosten\tNotiz',
    '01.02.2026\tFrühling\t1.234,50\tx',
    '\t\t1.234,50\t',
  ];
  writeFileSync(file, `\uFEFF${lines.join('\r\n')}`, 'utf16le');
  const columns = ['Tag=metric_date', 'Kampagne=campaign', 'Kosten=spend'].flatMap((one) => [
    '--column',
    one,
  ]);
  const program = send('--client', 'Bäckerei', '--currency', 'eur', '--date-order', 'dmy', ...columns);
  expect([await program.exited, program.stderr]).toEqual([0, '']);
  for (const fact of ['2026-02-01 to 2026-02-01', 'spend 1234.5 (EUR)', 'Kosten = spend', 'ignored   Notiz'])
    expect(program.stdout).toContain(fact);
  await tocsin.settle();
  expect(
    await tocsin.get('/metrics/totals?client=Bäckerei&campaign=Frühling'.normalize('NFD')),
  ).toMatchObject({
    spend: '1234.5',
  });
});

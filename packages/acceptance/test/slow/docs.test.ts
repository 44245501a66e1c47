import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { closeIn, Program, REPOSITORY, startReceiver, Timeline } from '@tocsin/testkit';

const own = closeIn(afterEach);
const read = (page) => readFileSync(join(REPOSITORY, page), 'utf8');
const pages = readdirSync(join(REPOSITORY, 'docs')).flatMap((name) =>
  name.endsWith('.md') ? `docs/${name}` : [],
);

/** Each `sh` or `python` block as a shell script, with the `json` block that directly follows it. */
function examplesIn(page) {
  const blocks = read(page).matchAll(/```(sh|python)\n(.*?)```(?:\s*```json\n(.*?)```)?/gs);
  return [...blocks].map(([, language, code, output]) => ({
    script: language === 'sh' ? code : `python3 <<'END'\n${code}END`,
    output,
  }));
}

async function shellOn(tocsin) {
  const receiver = own(await startReceiver('/', () => ({ status: 200 })));
  const settings = {
    TOCSIN_URL: tocsin.api.url,
    TOCSIN_KEY: tocsin.settings.TOCSIN_OPERATOR_KEY,
    HOOK_URL: receiver.url,
  };
  return (script) => own(new Program('bash', ['-ec', script], settings, { detached: true }));
}

test.each(pages.filter((page) => examplesIn(page).length > 0))(
  'the examples in %s do what it says',
  async (page) => {
    const tocsin = own(await Timeline.start());
    const run = await shellOn(tocsin);
    const [{ script: apiFunction }] = examplesIn('docs/api.md');
    for (const { script, output } of examplesIn(page)) {
      const program = run(apiFunction + script);
      expect([await program.exited, program.stderr]).toEqual([0, '']);
      if (output) expect(JSON.parse(program.stdout)).toMatchObject(JSON.parse(output));
      else expect(program.stdout).not.toMatch(/"status":[45]|"reason":/);
      await tocsin.settle();
    }
  },
);

test("the README's first alert is raised and shown", async () => {
  const run = await shellOn(own(await Timeline.start()));
  const [send, tail] = /```bash\n(echo .*)\n(.*)\n```/.exec(read('README.md')).slice(1);
  expect(await run(send).exited).toBe(0);
  await run(`exec ${tail}`).untilPrinted('critical   demo  My first alert');
});

test.each(['README.md', ...pages])('the links in %s lead somewhere', (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]+)(?:#([^)]+))?\)/g)].filter(
    ([, path, anchor]) => {
      const target = join(dirname(page), path);
      if (!existsSync(join(REPOSITORY, target))) return true;
      return anchor && !new RegExp(`^#+ ${anchor.replaceAll('-', '[- ]')}$`, 'im').test(read(target));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

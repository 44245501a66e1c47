import {
  appendFileSync,
  copyFileSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { closeIn, eventually, scratchFolder } from '@tocsin/testkit';
import { PAUSE_MS } from '../chunks';
import { followLog, ProgressFile } from '.';
import { isRotationOf } from './rotation';

const own = closeIn(afterEach);
let file, env, postings, notices, losesAnswer;

const received = () => postings.flatMap(({ body }) => String(body).split(/\r?\n/).filter(Boolean));
const arrival = (...lines) => eventually(() => expect(received()).toEqual(lines));

async function post(posting) {
  postings.push(posting);
  if (losesAnswer) throw new Error('no answer');
  return {};
}

async function follow(stop) {
  const reports = followLog({ path: file, stop }, { index: 'app' }, post, new ProgressFile(env, [file]));
  while (!(await reports.next()).done);
}

function start() {
  const stop = new AbortController();
  const following = follow(stop.signal);
  return own({ close: () => (stop.abort(), following) });
}

/** Starts, and stops once `lines` are all that has ever been sent. */
async function runUntil(...lines) {
  const run = start();
  await arrival(...lines);
  await run.close();
  expect(received()).toEqual(lines);
}

function zip(path) {
  writeFileSync(`${path}.gz`, gzipSync(readFileSync(path)));
  const changedAt = statSync(path).mtimeMs / 1000;
  utimesSync(`${path}.gz`, changedAt, changedAt);
  rmSync(path);
}

const ROTATIONS = {
  renaming: () => renameSync(file, `${file}.1`),
  'renaming to any name': () => renameSync(file, join(file, '..', 'earlier')),
  'renaming and zipping': () => (renameSync(file, `${file}-20260115`), zip(`${file}-20260115`)),
  'copying and truncating': () => (copyFileSync(file, `${file}.1`), truncateSync(file)),
};

beforeEach(() => {
  const { path } = own(scratchFolder());
  [file, env] = [join(path, 'app.log'), { TOCSIN_DATA_DIR: join(path, 'data') }];
  [postings, notices, losesAnswer] = [[], [], false];
  jest.spyOn(console, 'error').mockImplementation((line) => notices.push(line));
  writeFileSync(`${file}.7`, 'rotated before the first start\n');
  utimesSync(`${file}.7`, 1, 1);
  writeFileSync(file, 'one\n');
});

afterEach(() => jest.restoreAllMocks());

describe('while it is down', () => {
  beforeEach(() => follow(AbortSignal.abort()));

  test('only what is added is sent', async () => {
    appendFileSync(file, 'two\n');
    await runUntil('one', 'two');
  });

  test.each(Object.keys(ROTATIONS))('rotation by %s loses and repeats nothing', async (rotation) => {
    appendFileSync(file, 'two\n');
    ROTATIONS[rotation]();
    appendFileSync(file, 'three\n');
    await runUntil('one', 'two', 'three');
    appendFileSync(file, 'four\n');
    await follow(AbortSignal.abort());
    expect([received(), notices]).toEqual([['one', 'two', 'three', 'four'], []]);
  });

  test('several rotations are sent in order, even of files that begin alike', async () => {
    appendFileSync(file, 'two\n');
    renameSync(file, `${file}.2`);
    zip(`${file}.2`);
    writeFileSync(`${file}.1`, 'one\nthree\n');
    writeFileSync(file, 'four\n');
    await runUntil('one', 'two', 'one', 'three', 'four');
  });

  test('a file that is gone is reported', async () => {
    writeFileSync(file, 'another file\n');
    await follow(AbortSignal.abort());
    expect([received(), notices]).toEqual([['one', 'another file'], [expect.stringContaining('is gone')]]);
  });

  test('a batch whose answer was lost goes again under its key, though its file is gone', async () => {
    appendFileSync(file, 'two\n');
    losesAnswer = true;
    await expect(follow(AbortSignal.abort())).rejects.toThrow('no answer');
    losesAnswer = false;
    rmSync(file);
    await follow(AbortSignal.abort());
    expect(received()).toEqual(['one', 'two', 'two']);
    expect(postings[2]).toEqual(postings[1]);
  });
});

test('a file that was empty at the last run is not missed', async () => {
  truncateSync(file);
  await follow(AbortSignal.abort());
  appendFileSync(file, 'one\n');
  ROTATIONS['copying and truncating']();
  await runUntil('one');
});

test('UTF-16 is taken up where it was left', async () => {
  writeFileSync(file, '\uFEFFcafé\r\n日', 'utf16le');
  await follow(AbortSignal.abort());
  appendFileSync(file, '志\r\n', 'utf16le');
  await follow(AbortSignal.abort());
  expect(received()).toEqual(['café', '日志']);
});

describe('while it runs', () => {
  beforeEach(async () => {
    await follow(AbortSignal.abort());
    start();
    // Otherwise it might not have opened the file yet, which the tests above cover.
    await sleep(50);
  });

  test('a line waits for its second half', async () => {
    appendFileSync(file, 'two\nthr');
    await arrival('one', 'two');
    await sleep(PAUSE_MS / 2);
    appendFileSync(file, 'ee\n');
    await arrival('one', 'two', 'three');
  });

  test('a renamed file is finished before the new one', async () => {
    // This shows that it has the file open.
    appendFileSync(file, 'two\n');
    await arrival('one', 'two');
    ROTATIONS.renaming();
    writeFileSync(file, '');
    appendFileSync(`${file}.1`, 'three\n');
    await arrival('one', 'two', 'three');
    appendFileSync(`${file}.1`, 'four');
    appendFileSync(file, 'five\n');
    await arrival('one', 'two', 'three', 'four', 'five');
  });

  test('lines just before a truncation come from the copy, and one that it parts is joined', async () => {
    appendFileSync(file, 'two\nthr');
    ROTATIONS['copying and truncating']();
    await arrival('one', 'two');
    appendFileSync(file, 'ee\n');
    await arrival('one', 'two', 'three');
  });

  test.each(['2', 'longer than before'])('a file that is written anew with %j is sent', async (line) => {
    writeFileSync(file, `${line}\n`);
    await arrival('one', line);
  });

  test('a file that is deleted is waited for', async () => {
    rmSync(file);
    await sleep(200);
    writeFileSync(file, 'two\n');
    await arrival('one', 'two');
  });
});

test.each([
  ['app.log.1', true],
  ['app.log.2.gz', true],
  ['app.log-20260115', true],
  ['app.1.log', true],
  ['app-2026-01-15-1.log.gz', true],
  ['app.log.old', true],
  ['app-2.log', false],
  ['app.log.lock', false],
  ['app.err.1', false],
  ['apple.log.1', false],
])('that %s is a rotation of app.log is %s', (name, expected) => {
  expect(isRotationOf('app.log', name)).toBe(expected);
});

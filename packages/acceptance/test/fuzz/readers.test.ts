import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createContext, Script } from 'node:vm';
import { checkConfig, parseYaml } from '@tocsin/cli';
import { check, logTimeOf } from '@tocsin/contracts';
import { checkTemplate, entryOf, parseJson, Problem, render, writeJson } from '@tocsin/runtime';
import { closeIn, scratchFolder } from '@tocsin/testkit';
import fc from 'fast-check';
import { readyMadeAlerts } from '../../../../services/ingestion/src/kinds/alerts';
import { alertmanagerAlerts, prometheusAlerts } from '../../../../services/ingestion/src/kinds/prometheus';
import {
  balances,
  events,
  logs,
  metrics,
  offlineIntake,
  readSeries,
} from '../../../../services/ingestion/src/offline';
import { sampleNotice } from '../../../../services/notification/src/messages/sample';
import { fillIn, findTemplateFaults } from '../../../../services/notification/src/messages/template';
import { Batch } from '../../../../services/rule-evaluation/src/query/batch';
import { compileQuery } from '../../../../services/rule-evaluation/src/query/compile';
import { readScenarios } from '../../../cli/src/simulation/scenario';
import { FaultsError } from '../../../cli/src/faults';
import { bytesLike, isLong, runs, textsLike, withOddValues } from './mutate';
import * as samples from './samples';

if (isLong) jest.setTimeout(3_600_000);

const own = closeIn(afterAll);
const now = Date.parse('2026-03-02T09:00:00Z');
const [context, call] = [createContext({}), new Script('work()')];

/** Jest cannot stop a loop that never yields. This can, so a hang fails with its input. The deadline measures nothing. */
const unlessItHangs = (work) => call.runInContext(Object.assign(context, { work }), { timeout: 20_000 });

/** `read` says whether the input was taken as it is. Both must happen, or the inputs show little. */
async function fuzz(inputs, quick, read) {
  const outcomes = new Set();
  const property = async (input) => void outcomes.add(await unlessItHangs(() => read(input)));
  await fc.assert(fc.asyncProperty(inputs, property), runs(quick));
  expect([...outcomes].sort()).toEqual([false, true]);
}

/** For a reader whose way of refusing is to throw an error of its own. */
async function unless(OwnError, read) {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof OwnError)) throw error;
    expect(error.message).not.toMatch(
      /^$|call stack|Cannot read prop|is not a function|Invalid (array|string) length/,
    );
    return false;
  }
}

const framed = (items) => [...items, `[${items.join()}]`, items.join('\n')];
const UNSTORABLE = /(?<!\\)(?:\\\\)*\\u(?:0000|d[89a-f])/;

test.each([
  ['events and CloudEvents', events, framed(samples.EVENTS), ''],
  ['JSON logs', logs, framed(samples.LOGS), 'application/json'],
  ['log lines', logs, [...samples.LOG_LINES, samples.LOG_LINES.join('\n')], 'text/plain'],
  ['metric rows', metrics(), framed(samples.METRICS), ''],
  ['ad exports', metrics(), samples.EXPORTS, 'text/csv'],
  ['balances', balances(), framed(samples.BALANCES), ''],
  ['alerts', readyMadeAlerts(), framed(samples.ALERTS), ''],
  ["Prometheus's alerts", prometheusAlerts(), samples.PROMETHEUS, ''],
  ["Alertmanager's webhooks", alertmanagerAlerts(), samples.ALERTMANAGER, ''],
])(
  'each item of %s is fit for the next service, or refused with a reason',
  (_name, kind, texts, contentType) =>
    fuzz(bytesLike(texts), 100, (bytes) =>
      unless(Problem, async () => {
        const take = offlineIntake(kind, { query: {}, tenant: 'acme', now });
        const { signals, rejected, items, duplicates } = await take(bytes, contentType);
        expect(signals.length + duplicates + rejected.length).toBe(items);
        expect(rejected.filter(({ reason }) => !reason)).toEqual([]);
        for (const signal of signals) {
          const parsed = signal.entry && entryOf(signal.entry);
          if (parsed) logTimeOf(parsed);
          const json = JSON.stringify([signal, parsed]);
          expect([UNSTORABLE.test(json), check(kind.topic.item, JSON.parse(json)[0]).reason]).toEqual([
            false,
            undefined,
          ]);
        }
        return signals.length === 1;
      }),
    ),
);

test('JSON is refused exactly when it is not JSON, and what is kept of it reads the same', () =>
  fuzz(fc.oneof(textsLike(samples.LOGS), withOddValues(samples.LOGS)), 200, async (text) => {
    const parsed = parseJson(text);
    const isJson = await (async () => JSON.parse(text))().then(
      () => true,
      () => false,
    );
    expect(parsed.ok).toBe(isJson);
    if (isJson) expect(writeJson(JSON.parse(writeJson(parsed.value)))).toBe(writeJson(parsed.value));
    return parsed.ok;
  }));

test('a time series is read or refused', () =>
  fuzz(
    bytesLike([samples.example('requests.csv')]),
    100,
    (bytes) => readSeries(bytes, { usesValues: true, labels: [] }).ok,
  ));

test('a query runs, or is refused with a position', () => {
  const batch = new Batch(samples.LOGS.map((text) => entryOf(JSON.parse(text))));
  return fuzz(textsLike(samples.QUERIES), 300, (text) => {
    const query = compileQuery(text);
    if (query.ok) expect(batch.positions).toEqual(expect.arrayContaining(query.value(batch)));
    else expect(query.reason).toMatch(/^query: at position \d+: ./);
    return query.ok;
  });
});

test('a template renders within its bounds, or is refused with a line', () => {
  const notice = sampleNotice('acme', 'en', 'sample', now);
  return fuzz(
    textsLike(samples.TEMPLATES).map((text) => text.slice(0, 5000)),
    200,
    (body) => {
      const [fault] = findTemplateFaults({ body });
      if (fault) expect(fault.cause).toMatch(/^line \d+, column \d+: ./);
      else expect(fillIn(body, notice, () => ({}))?.length ?? 0).toBeLessThanOrEqual(20_000);
      return !fault;
    },
  );
});

test("a playbook's wording renders, or names what is wrong", () => {
  const params = { count: 2, name: 'ann', cost: '1.5', day: '2026-01-15' };
  return fuzz(
    textsLike(samples.WORDINGS).map((text) => text.slice(0, 5000)),
    100,
    (source) => {
      try {
        checkTemplate(source, 'en');
        return typeof render(source, { language: 'en', time_zone: 'UTC' }, params).text === 'string';
      } catch (error) {
        expect(error.message).not.toMatch(/call stack|Cannot read prop|is not a function/);
        return false;
      }
    },
  );
});

const ANCHORED =
  'x-base: &a {kind: event, event_type: b, window: 5m, threshold: 1.50}\nrules:\n  - {<<: *a, name: one}\n';

test('a config is read, or refused with a place', () => {
  const texts = [ANCHORED, ...['tocsin.yaml', 'on-call.yaml'].map(samples.example)];
  const env = new Proxy({}, { get: () => 'https://example.com/hook' });
  return fuzz(textsLike(texts), 60, (text) =>
    unless(FaultsError, () => Boolean(checkConfig(parseYaml(text, 'a.yaml'), { env }))),
  );
});

test('a test file is read, or refused with a place', () => {
  const { path } = own(scratchFolder());
  writeFileSync(join(path, 'on-call.yaml'), samples.example('on-call.yaml'));
  return fuzz(bytesLike([samples.example('on-call.test.yaml')]), 60, (bytes) => {
    writeFileSync(join(path, 'a.test.yaml'), bytes);
    return unless(FaultsError, async () => (await readScenarios(join(path, 'a.test.yaml'), {})).length > 0);
  });
});

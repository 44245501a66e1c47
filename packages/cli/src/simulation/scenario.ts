import { dirname, isAbsolute, join } from 'node:path';
import {
  check,
  durationMs,
  HOUR,
  IGNORED_CONFIG_KEYS,
  isJsonObject,
  type JsonObject,
} from '@tocsin/contracts';
import { type Environment, parseLocalTime } from '@tocsin/runtime';
import { checkConfig, type Config, readConfig } from '../config';
import { FaultsError } from '../faults';
import { partOf, readYamlFile, type YamlDocument } from '../yaml-file';
import { type Expectation, type Step, testFile, type TestFile } from './format';
import { standIn } from './stand-ins';
import { type Calendar, type Moment, momentOf, NOT_A_TIME } from './times';

/** A Monday. */
const DEFAULT_DAY = '2026-01-05';

export interface Action extends Omit<Step, 'at'> {
  at: number;
  /** Where it is written. */
  source: YamlDocument;
}

export interface Expected extends Omit<Expectation, 'at' | 'channel'> {
  at: Moment;
  channel: string;
  source: YamlDocument;
}

/** One test, ready to run. */
export interface Scenario extends Calendar {
  name: string;
  place: string;
  tenant: string;
  config: Config;
  /** In the order of their times. */
  actions: Action[];
  expected: Expected[];
  /** Some fields of every incident that there is at the end, oldest first. */
  incidents?: JsonObject[];
  until: number;
}

export function faultAt(source: YamlDocument, field: string, cause: string): FaultsError {
  return new FaultsError([{ place: source.placeOf(field), field, cause }]);
}

/** Paths are relative to the test file. */
async function configOf(
  holder: YamlDocument,
  entries: TestFile['config'],
  { file, env }: { file: string; env: Environment },
): Promise<Config> {
  const isList = isJsonObject(holder.value) && Array.isArray(holder.value.config);
  const config: Config = [];
  for (const [at, entry] of entries.entries()) {
    const inline = partOf(holder, isList ? ['config', at] : ['config']);
    const path = typeof entry === 'string' && (isAbsolute(entry) ? entry : join(dirname(file), entry));
    config.push(
      ...(path ? await readConfig([path], { env, standIn }) : checkConfig([inline], { env, standIn })),
    );
  }
  return config;
}

function onlyTenantOf(config: Config, source: YamlDocument): string {
  const [tenant = 'test', ...others] = new Set(config.flatMap(({ tenant }) => tenant ?? []));
  if (others.length > 0) throw faultAt(source, 'tenant', 'is required, since the config has several tenants');
  return tenant;
}

function readTime(
  text: string,
  calendar: Calendar,
  after: number,
  source: YamlDocument,
  field: string,
): Moment {
  const moment = momentOf(text, calendar, after);
  if (!moment) throw faultAt(source, field, NOT_A_TIME);
  if (moment.to <= calendar.start && field !== 'start') throw faultAt(source, field, 'is before the start');
  return moment;
}

function actionsOf(steps: readonly Step[], calendar: Calendar, test: YamlDocument): Action[] {
  let at = calendar.start;
  const actions = steps.flatMap((step, index) => {
    const source = partOf(test, ['steps', index]);
    if (step.at) at = Math.max(calendar.start, readTime(step.at, calendar, at, source, 'at').from);
    const { times = 1, every } = step;
    if (!every) return { ...step, at, source };
    return Array.from({ length: times }, (_, n) => ({
      ...step,
      times: 1,
      at: at + n * durationMs(every),
      source,
    }));
  });
  return actions.sort((a, b) => a.at - b.at);
}

function expectedOf(
  expectations: readonly Expectation[],
  calendar: Calendar,
  test: YamlDocument,
): Expected[] {
  let after = calendar.start;
  return expectations.flatMap((expectation, index) => {
    const source = partOf(test, ['expect', index]);
    const at = readTime(expectation.at, calendar, after, source, 'at');
    after = at.from;
    return expectation.channel.map((channel) => ({ ...expectation, at, channel, source }));
  });
}

function scenarioOf(
  test: TestFile['tests'][number],
  given: Config,
  source: YamlDocument,
  holderOfStart: YamlDocument,
): Scenario {
  const tenant = test.tenant ?? onlyTenantOf(given, source);
  const config = given.map((document) => ({ ...document, tenant: document.tenant ?? tenant }));
  const zones = config.map(
    (document) => document.tenant === tenant && document.settings?.[0]?.body.time_zone,
  );
  const zone = zones.findLast(Boolean) || 'UTC';
  const midnight = parseLocalTime(`${DEFAULT_DAY} 00:00`, zone);
  const start = readTime(
    test.start ?? '09:00',
    { start: midnight, zone },
    midnight,
    holderOfStart,
    'start',
  ).from;
  const calendar = { start, zone };
  const actions = actionsOf(test.steps, calendar, source);
  const expected = expectedOf(test.expect, calendar, source);

  const last = Math.max(actions.at(-1)?.at ?? start, ...expected.map(({ at }) => at.from));
  const until = test.until ? readTime(test.until, calendar, last, source, 'until').to - 1 : last + HOUR;
  if (until < last) throw faultAt(source, 'until', 'is before the last step or expectation');
  return {
    name: test.name,
    place: source.placeOf('name'),
    tenant,
    config,
    ...calendar,
    actions,
    expected,
    incidents: test.incidents,
    until,
  };
}

function checked(document: YamlDocument): TestFile {
  const { value } = document;
  const entries =
    isJsonObject(value) && Object.entries(value).filter(([key]) => !IGNORED_CONFIG_KEYS.test(key));
  const result = check(testFile, entries ? Object.fromEntries(entries) : value);
  if (result.ok) return result.value;
  throw new FaultsError(result.errors.map((error) => ({ place: document.placeOf(error.field), ...error })));
}

/** Throws a `FaultsError`. */
export async function readScenarios(file: string, env: Environment): Promise<Scenario[]> {
  const scenarios: Scenario[] = [];
  for (const document of await readYamlFile(file)) {
    const { tests, config, ...defaults } = checked(document);
    const shared = await configOf(document, config, { file, env });
    for (const [index, test] of tests.entries()) {
      const source = partOf(document, ['tests', index]);
      const own = await configOf(source, test.config, { file, env });
      scenarios.push(
        scenarioOf({ ...defaults, ...test }, [...shared, ...own], source, test.start ? source : document),
      );
    }
  }
  if (scenarios.length === 0)
    throw new FaultsError([{ place: file, field: '', cause: 'there is no test in it' }]);
  return scenarios;
}

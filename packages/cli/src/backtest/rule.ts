import { existsSync } from 'node:fs';
import { allPages, type Client } from '@tocsin/client';
import { type BacktestRule, backtestRule, check, isJsonObject, type JsonObject } from '@tocsin/contracts';
import { type Environment, truncate, valid } from '@tocsin/runtime';
import { checkConfig, type Config } from '../config';
import { readDocuments } from '../config/files';
import { connect } from '../remote/server';
import { FaultsError } from '../faults';
import { type Path, type YamlDocument } from '../yaml-file';

const FILE_NAME = /\.(ya?ml|json)$/i;
/** A config document has none of these at its top. */
const RULE_FIELDS = ['kind', 'threshold', 'query', 'alert_settings'];

function asRule(fields: JsonObject): BacktestRule {
  return valid(check(backtestRule, fields));
}

function withBounds(features: readonly JsonObject[]): BacktestRule[] {
  return features.flatMap((feature) =>
    feature.alert_settings ? asRule({ ...feature, kind: 'balance' }) : [],
  );
}

function rulesIn(config: Config): BacktestRule[] {
  return config.flatMap(({ tenant: tenant_id, rules = [], features = [] }) => [
    ...rules.map(({ body }) => asRule({ ...body, tenant_id })),
    ...withBounds(features.map(({ body }) => ({ ...body, tenant_id }))),
  ]);
}

/** A rule by itself is read as a config with nothing else in it, so that variables and numbers mean the same. */
function loneRule(document: YamlDocument, rule: JsonObject, env: Environment): BacktestRule[] {
  const isBalance = rule.kind === 'balance' || (rule.kind === undefined && 'alert_settings' in rule);
  const section = isBalance ? 'features' : 'rules';
  const inner = (path: string): string => path.replace(/^\w+\.0\.?/, '');
  function wrapped(fields: unknown): JsonObject {
    const { tenant_id: tenant, ...all } = fields as JsonObject;
    const { kind, wallet_id, ...feature } = all;
    return { tenant, [section]: [{ name: 'Backtest', ...(isBalance ? feature : all) }] };
  }
  const config = {
    value: wrapped(rule),
    written: wrapped(document.written),
    placeOf: (path: Path = '') => document.placeOf(inner([path].flat().join('.'))),
  };
  try {
    const rules = rulesIn(checkConfig([config], { env }));
    const { wallet_id } = document.written as JsonObject;
    return isBalance ? rules.map((bounds) => asRule({ ...bounds, wallet_id })) : rules;
  } catch (error) {
    if (!(error instanceof FaultsError)) throw error;
    throw new FaultsError(error.faults.map((fault) => ({ ...fault, field: inner(fault.field) })));
  }
}

async function rulesInFile(path: string, env: Environment): Promise<BacktestRule[]> {
  return (await readDocuments([path])).flatMap((document) => {
    const { value } = document;
    if (isJsonObject(value) && RULE_FIELDS.some((field) => field in value))
      return loneRule(document, value, env);
    // The other sections are not read, so their secrets need not be set.
    return rulesIn(checkConfig([document], { env, sections: ['rules', 'features'] }));
  });
}

async function storedRules(client: Client): Promise<BacktestRule[]> {
  const [rules, features] = await Promise.all([allPages(client.listRules), allPages(client.listFeatures)]);
  return [...rules.flatMap((page) => page.rules), ...withBounds(features.flatMap((page) => page.features))];
}

function theOne(rules: readonly BacktestRule[], wanted: string | undefined, where: string): BacktestRule {
  const fitting = rules.filter(({ id, name }) => wanted === undefined || id === wanted || name === wanted);
  const [only, another] = fitting;
  if (only && !another) return only;
  const names = (some: readonly BacktestRule[]): string =>
    truncate(some.map(({ name }) => `"${name}"`).join(', '), 500);
  if (rules.length === 0) throw new Error(`${where} has no rule, and no feature with alert_settings`);
  if (!only) throw new Error(`${where} has no rule "${wanted}"; it has ${names(rules)}`);
  if (wanted === undefined)
    throw new Error(`${where} has several rules; choose with --rule from ${names(rules)}`);
  const places = fitting.map(({ id, tenant_id }) => [tenant_id, id].filter(Boolean).map(String).join(' '));
  throw new Error(`${where} has several rules "${wanted}" (${places.join(', ')}); give --tenant, or an id`);
}

/** `source` is a file or folder, or the name or id of a stored rule or feature. */
export async function findRule(
  source: string,
  { rule: wanted, tenant }: { rule?: string; tenant?: string },
  env: Environment,
): Promise<BacktestRule> {
  if (source !== '-' && !existsSync(source) && !FILE_NAME.test(source))
    return theOne(await storedRules(connect(env, tenant)), source, 'the server');
  const rules = await rulesInFile(source, env);
  const own = rules.filter(({ tenant_id = tenant }) => tenant_id === tenant);
  // A rule that was written for one tenant can be tried on another.
  const rule = theOne(tenant && own.length > 0 ? own : rules, wanted, source);
  return { ...rule, tenant_id: tenant ?? rule.tenant_id };
}

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv';
import { parse } from 'yaml';

const read = (name) => readFileSync(join(__dirname, '../../../docs', name), 'utf8');
const isValid = new Ajv({ strictTypes: true, allowUnionTypes: true, code: { optimize: false } }).compile(
  JSON.parse(read('config.schema.json')),
);
const RULE = 'name: a, kind: event, event_type: b, threshold: 1.50';

test.each([
  ['the example', read('examples/tocsin.yaml'), true],
  ['variables', `rules: [{${RULE}, window: '\${WINDOW}', severity: '\${SEVERITY}'}]`, true],
  [
    'a kept credential',
    'channels: [{name: a, type: webhook, url: "${A|stored}", secret: "${B|stored}"}]',
    true,
  ],
  ['filters that are not text', `rules: [{${RULE}, window: 5m, filters: {code: 502, paid: true}}]`, true],
  ['a match on the tenant', 'routes: [{name: a, channels: [b], match: {tenant_id: c}}]', true],
  [
    'a route tree',
    `routes: [{name: a, routes: [{routes: [{matchers: ['b="c"'], repeat: '\${EVERY}'}]}]}]`,
    true,
  ],
  ['a misspelt field of a child route', 'routes: [{name: a, routes: [{routes: [{contine: true}]}]}]', false],
  ['room for anchors', 'x-shared: {window: 5m}', true],
  ['a misspelt section', 'rule: []', false],
  ['a misspelt field', `rules: [{${RULE}, widow: 5m}]`, false],
  ['a bad duration', `rules: [{${RULE}, window: soon}]`, false],
  ["a field that is the server's", `rules: [{${RULE}, window: 5m, created_at: now}]`, false],
])('the schema for editors judges %s', (_name, text, expected) => {
  expect(isValid(parse(text))).toBe(expected);
});

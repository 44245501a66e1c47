import { api } from './api';
import { absent } from './endpoint';
import { findUnknownParameters } from './query-parameters';

test.each([
  ['listAlerts', 'severty', 'did you mean severity?'],
  ['listAlerts', 'stauts', 'did you mean status?'],
  ['listAlerts', 'status[]', 'did you mean status?'],
  ['listAlerts', 'pageSize', 'did you mean page_size?'],
  ['listAlerts', 'tenant', 'did you mean tenant_id?'],
  ['sendLogs', 'Index', 'did you mean index?'],
  ['sendLogs', 'host', 'this route takes tenant_id, index, encoding'],
  ['getAlert', 'constructor', 'this route takes tenant_id'],
])('%s does not take %s: %s', (operation, field, hint) => {
  expect(findUnknownParameters(api[operation], { tenant_id: 'acme', [field]: '1' })).toEqual([
    { field, cause: `is not a known query parameter; ${hint}`, isMisspelt: hint.endsWith('?') },
  ]);
});

test.each(Object.entries(api).filter(([, { query }]) => query !== absent))(
  '%s takes every field of its query',
  (_operation, endpoint) => {
    expect(Object.keys(endpoint.query.shape).length).toBeGreaterThan(0);
    expect(findUnknownParameters(endpoint, endpoint.query.shape)).toEqual([]);
  },
);

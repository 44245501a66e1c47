import { givenSettings, hostSettings, readSettings } from './settings';

/** What Kubernetes sets for a Service. */
function link(name, address = '10.0.0.1') {
  const url = `tcp://${address.includes(':') ? `[${address}]` : address}:8010`;
  return {
    [`${name}_SERVICE_HOST`]: address,
    [`${name}_SERVICE_PORT`]: '8010',
    [`${name}_PORT`]: url,
    [`${name}_PORT_8010_TCP`]: url,
    [`${name}_PORT_8010_TCP_ADDR`]: address,
    [`${name}_PORT_8010_TCP_PORT`]: '8010',
  };
}

const read = (env) => readSettings(hostSettings, { TOCSIN_SERVICE_TOKEN: 'x'.repeat(16), ...env });

test.each([
  ['a Service named tocsin', link('TOCSIN'), {}],
  ['the same on IPv6', link('TOCSIN', 'fd00::1'), {}],
  [
    'Services named after our parts',
    { ...link('TOCSIN_GATEWAY'), ...link('REDIS'), ...link('RABBITMQ') },
    {},
  ],
  ["the user's own port", { ...link('TOCSIN'), TOCSIN_PORT: '9000' }, { TOCSIN_PORT: '9000' }],
  ["the user's own host", { ...link('TOCSIN'), TOCSIN_SERVICE_HOST: '::' }, { TOCSIN_SERVICE_HOST: '::' }],
])('beside %s, only what the user set counts', (_name, env, usersOwn) => {
  expect(read(env)).toEqual(read(usersOwn));
});

test.each([
  ['/web/tocsin-model', undefined],
  ['/models/small', '/models/small'],
])('beside a Docker link, TOCSIN_MODEL_NAME=%s is read as %s', (TOCSIN_MODEL_NAME, expected) => {
  expect(givenSettings({ ...link('TOCSIN_MODEL'), TOCSIN_MODEL_NAME }).TOCSIN_MODEL_NAME).toBe(expected);
});

test('any other URL as a port is still refused', () => {
  expect(() => read({ TOCSIN_PORT: 'http://localhost:8010' })).toThrow('bad setting TOCSIN_PORT');
});

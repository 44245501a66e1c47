import { routeInput } from '@tocsin/contracts';
import { bodyOf, draftOf, inherit } from './draft';

const plain = routeInput.parse({ name: 'All', channels: ['ops'] });
const hours = [{ days: ['sunday', 'monday'], start: '09:00', end: '24:00' }];

test.each([
  {},
  { match: { metadata: { code: 502 } }, timing: 'smart', damp_flapping: false },
  { matchers: ['service=~"api-.*", env!="dev"'], fallback: true },
  { group_by: ['rule_name'], damp_flapping: true },
  { group_by: [] },
  { group_by: ['...'], group_interval: '5m', group_for: '2h' },
  { group_wait: '30s' },
  { repeat: '30m', escalation: [{ after: '10m', channels: ['lead'] }] },
  { active_hours: hours, muted_hours: [{ ...hours[0], time_zone: 'Asia/Tokyo' }] },
  { routes: [{}, { match: {}, matchers: [], channels: [], continue: false, routes: [] }] },
  {
    routes: [
      {
        name: 'Loud',
        group_by: null,
        repeat: null,
        routes: [{ match: { metadata: { code: [502] } }, newer: 1 }],
      },
    ],
  },
  { unknown_to_the_form: 1 },
])('a route with %j is sent back as it was', (fields) => {
  const stored = { ...plain, ...fields };
  expect(bodyOf(draftOf(stored))).toEqual(stored);
});

test("a new route has the API's defaults", () => {
  expect(routeInput.parse(bodyOf({ ...draftOf(), name: 'All', channels: ['ops'] }))).toEqual(plain);
});

test('a child that is moved takes along what was stored for it', () => {
  const routes = [{ match: { metadata: { code: 502 } } }, { match: { metadata: { code: '502' } } }];
  const draft = draftOf({ ...plain, routes });
  expect(bodyOf({ ...draft, routes: draft.routes.toReversed() }).routes).toEqual(routes.toReversed());
});

test('a child inherits what it leaves out, and turns a setting off with null', () => {
  const parent = { ...plain, repeat: '1h', group_wait: '1m' };
  expect(inherit(parent, { repeat: null, channels: undefined, timing: 'smart' })).toEqual({
    ...parent,
    repeat: null,
    timing: 'smart',
  });
});

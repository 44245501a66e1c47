import { silenceInput, weekday } from '@tocsin/contracts';
import { bodyOf, draftOf } from './draft';

const recurring = { days: ['friday', 'saturday'], start: '22:00', end: '07:00', time_zone: 'Europe/Berlin' };
const once = {
  ...{
    name: 'Upgrade',
    comment: null,
    match: { service: 'billing' },
    matchers: [],
    recurring: null,
    managed: true,
  },
  ...{ starts_at: '2026-03-02T09:00:17.250Z', ends_at: '2026-03-02T11:00:17.250Z' },
};

test.each([
  ['a one-off silence', once],
  ['one with matchers', { ...once, match: {}, matchers: ['env!="dev"'] }],
  ['a recurring one', { ...once, comment: 'Nights', recurring, ends_at: undefined }],
  ['a recurring one with an end', { ...once, recurring }],
])('%s is sent back as it was', (_name, stored) => {
  expect(bodyOf(draftOf(stored), stored)).toEqual(stored);
});

// The tests run in Pacific/Chatham, which is 13:45 ahead in March.
test("times are shown and read on the viewer's clock", () => {
  expect(draftOf(once).starts_at).toBe('2026-03-02T22:45');
  expect(bodyOf({ ...draftOf(once), ends_at: '2026-03-03T13:45' }, once).ends_at).toBe(
    '2026-03-03T00:00:00.000Z',
  );
});

test.each([
  ['a new one lasts two hours from now', {}, { duration: '2h' }],
  ['a duration hides an end typed earlier', { ends_at: '2026-03-03T13:45' }, { duration: '2h' }],
  [
    'an end stands in for a duration',
    { duration: '', ends_at: '2026-03-03T13:45' },
    { ends_at: '2026-03-03T00:00:00.000Z' },
  ],
  [
    "a recurring one has no duration, and the tenant's zone",
    { when: 'recurring' },
    { recurring: { days: weekday.options, start: '22:00', end: '07:00' } },
  ],
])('%s', (_name, changes, expected) => {
  const body = silenceInput.parse(bodyOf({ ...draftOf(), name: 'Quiet', ...changes }));
  expect(body).toEqual({
    name: 'Quiet',
    comment: null,
    match: {},
    matchers: [],
    recurring: null,
    ...expected,
  });
});

import { check } from './check';
import { acceptedEvent } from './signals';

const event = { tenant_id: 'acme', event_type: 'zip', at: 0, subjects: { user: 'ann' }, metadata: {} };

test.each([
  [{ value: '-0.5' }, undefined],
  [{ value: '1e5' }, 'value'],
  [{ value: '9'.repeat(2000) }, 'value'],
  [{ at: 1e18 }, 'at'],
  [{ tenant_id: 'x'.repeat(201) }, 'tenant_id'],
  [{ event_type: 'a\0b' }, 'event_type'],
  [{ subjects: { user: 'x'.repeat(257) } }, 'subjects.user'],
])('an accepted event holds only what a row can: %#', (change, field) => {
  expect(check(acceptedEvent, { ...event, ...change }).errors?.[0].field).toBe(field);
});

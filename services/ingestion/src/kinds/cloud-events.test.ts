import { events } from './events';

const REQUIRED = { specversion: '1.0', source: '/s', id: '1', type: 'paid', tenantid: 't' };

function read(bytes, origin) {
  const [{ value }] = events.read(Buffer.from(bytes), { contentType: '', ...origin }).pieces;
  const event = events.accept(value, { now: 0 });
  return event.ok ? event.value : event.reason;
}

const structured = (more) => read(JSON.stringify({ ...REQUIRED, ...more }));
function binary(body, more) {
  const entries = Object.entries({ ...REQUIRED, ...more }).map(([name, value]) => [`ce-${name}`, value]);
  return read(body, { headers: Object.fromEntries(entries) });
}

test.each([
  ['{"a": 1}', { a: 1 }],
  ['[1, 2]', { data: [1, 2] }],
  ['plain é', { data: 'plain é' }],
  [[0xff, 0, 1], { data_base64: '/wAB' }],
  ['', {}],
])('the body %j is the metadata %j', (body, metadata) => {
  expect(binary(body).metadata).toEqual({ source: '/s', ...metadata });
});

test.each([
  ['Euro%20%E2%82%AC', 'Euro €'],
  ['100% sure', '100% sure'],
  ['"a \\"b\\""', 'a "b"'],
  ['a%00', 'a\uFFFD'],
])('the header %s is the subject %s', (subject, decoded) => {
  expect(binary('', { subject }).subjects).toEqual({ subject: decoded });
});

test("data in the shape of Tocsin's own event is read so", () => {
  const data = { subjects: { customer: 'c7' }, asset_id: 'a1', value: 1.5, metadata: { error_code: 'X' } };
  expect(structured({ data, subject: null, time: null })).toMatchObject({
    ...{ id: '/s 1', tenant_id: 't', event_type: 'paid', value: '1.5' },
    subjects: { customer: 'c7', asset: 'a1' },
    metadata: { error_code: 'X' },
  });
});

test('data that means something else by those names is only metadata, and never names the tenant', () => {
  const data = { subjects: ['maths'], value: 'high', metadata: 3, tenant_id: 'other', id: 9 };
  expect(structured({ data })).toEqual({
    ...{ id: '/s 1', tenant_id: 't', event_type: 'paid', at: 0, subjects: {} },
    metadata: { source: '/s', ...data },
  });
});

test.each([
  [
    { source: 'a b', id: 'c' },
    { source: 'a', id: 'b c' },
  ],
  [{ id: `${'x'.repeat(600)}1` }, { id: `${'x'.repeat(600)}2` }],
])('pairs that look alike stay apart (%#)', (one, other) => {
  expect(structured(one).id).not.toBe(structured(other).id);
  expect(structured(one).id.length).toBeLessThanOrEqual(512);
});

test('data that is too large is named', () => {
  expect(structured({ data: 'x'.repeat(300_000) })).toBe('data: must be at most 256 KB and 32 levels deep');
});

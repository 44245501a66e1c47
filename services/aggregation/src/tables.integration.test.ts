import { randomUUID } from 'node:crypto';
import { openClient } from '@tocsin/runtime';
import { closeIn, freshDatabase } from '@tocsin/testkit';
import { migrations } from './tables';

const own = closeIn(afterEach);

test('the counts that release 0.1.0 had not yet written are added to its minutes', async () => {
  const client = await openClient(await freshDatabase());
  own({ close: () => client.end() });
  const apply = (isWanted) =>
    client.query(
      Object.keys(migrations)
        .filter(isWanted)
        .map((name) => migrations[name])
        .join(';'),
    );
  await apply((name) => name < 'aggregation-008');

  const [segment, ok, failed] = [randomUUID(), randomUUID(), randomUUID()];
  const places = [
    { minute: 60_000, tags_key: ok, tags: { error_code: '0' } },
    { minute: 60_000, tags_key: failed, tags: { error_code: 'E' } },
  ];
  const runs = [
    ['acme', 0, 2, [{ host: 'h1' }, {}], ['1.5', null]],
    ['acme', 1, 1, [{ host: 'h1', user: 'u' }], []],
    ['_operator', 0, 2, [], ['1.5', null]],
  ];
  await client.query(`
    insert into event_minutes values
      ('acme', 'zip', 'tenant', '', to_timestamp(60), '${ok}', '{"error_code": "0"}', 10, 10, 1, 7, 7, 7, now());
    insert into event_segments values ('${segment}', 'zip', now(), 2, '${segment}');
    insert into event_batches
    select '${segment}', n, gen_random_uuid(), now(), '${JSON.stringify({ places, runs })}' from generate_series(1, 2) as n`);
  await apply((name) => name >= 'aggregation-008');

  const { rows } = await client.query(`
    select concat_ws(' ', tenant_id, scope, nullif(subject, ''), tags->>'error_code', '|', count, failure_count,
      value_count, value_sum, value_min, value_max) as line
    from event_minutes where minute = to_timestamp(60) order by tenant_id, scope, tags->>'error_code'`);
  expect(rows.map(({ line }) => line)).toEqual([
    '_operator global 0 | 4 0 2 3.0 1.5 1.5',
    'acme host h1 0 | 2 0 2 3.0 1.5 1.5',
    'acme host h1 E | 2 2 0 0',
    'acme tenant 0 | 14 0 3 10.0 1.5 7',
    'acme tenant E | 2 2 0 0',
    'acme user u E | 2 2 0 0',
  ]);
});

import { acceptedAlert, check } from '@tocsin/contracts';
import { describeLabelled } from './labelled';

const described = (labels, more) => describeLabelled({ tenant_id: 't', labels, ...more });

test.each([
  [{ alertname: 'Down' }, { summary: 'db is down', title: 'no' }, 'db is down'],
  [{ alertname: 'Down', instance: 'db:9100' }, { summary: '' }, 'Down: db:9100'],
  [{ job: 'db' }, null, 'unnamed'],
])('labels %j and annotations %j give the title %s', (labels, annotations, title) => {
  expect(described(labels, { annotations }).value.title).toBe(title);
});

test.each([
  [{ b: '2', a: '1' }, true],
  [{ a: 1, b: '2', c: '', d: null }, true],
  [{ a: '1', b: '2', c: '3' }, false],
  [{ a: '1","b":"2' }, false],
])('whether %j is the same alert as a=1, b=2: %s', (labels, isSame) => {
  expect(described(labels).value.fingerprint === described({ a: '1', b: '2' }).value.fingerprint).toBe(
    isSame,
  );
});

test('what is too long is cut, so that the next service takes it', () => {
  const long = 'x'.repeat(30_000);
  const { value } = described(
    { alertname: long, job: long, instance: long },
    { annotations: { summary: long, description: long.repeat(10) }, generatorURL: `http://p/${long}` },
  );
  expect(check(acceptedAlert, { ...value, timestamp: '2026-03-02T09:00:00Z', order: 1 })).toMatchObject({
    ok: true,
    value: { actions: [], metadata: { labels: { alertname: long } } },
  });
});

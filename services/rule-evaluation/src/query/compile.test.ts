import { Batch } from './batch';
import { compileQuery } from './compile';

function run(text, entries) {
  const query = compileQuery(text);
  if (!query.ok) throw new Error(query.reason);
  return query.value(new Batch(entries));
}

function expectMatches(text, hits, misses) {
  const entries = [...hits, ...misses];
  expect(run(text, entries).map((position) => entries[position])).toEqual(hits);
}

test.each([
  [
    'x:timeout',
    ['Read TIMEOUT after 3s', 'timeouts, timeout', '连接timeout了'],
    ['timeouts', 'read_timeout'],
  ],
  ['x: error', ['ERROR'], ['info']],
  ['x: (a OR b)', ['b'], ['c']],
  ['x:"read timeout"', ['Read \n timeout.'], ['timeout read', 'thread timeout']],
  ['x:"/health"', ['/health?x=1', 'GET /health HTTP/1.1'], ['/healthz', '/v1-health']],
  ['x:"a a b"', ['a a a b'], ['aa a bb']],
  ['x:"say \\"hi\\""', ['I say "hi"'], ['say hi']],
  ['x:"C:\\\\temp"', ['c:\\temp\\a'], ['c:temp']],
  ['x:"a*"', ['a*'], ['ab']],
  ['x:""', [''], ['a']],
  ['x:café', ['CAFÉ noir'], ['cafés']],
  ['x:超时', ['连接超时了'], ['超过时间']],
  ['x:or', ['OR'], ['for']],
  ['x:a=b', ['?a=b&c'], ['a=bc']],
  ['x:10.0.0.1', ['10.0.0.1', 'from 10.0.0.1.', '10.0.0.1:80'], ['10.0.0.12', '110.0.0.1', '10.0.0.1.5']],
  ['x:5', [5, '5', '5.0', 'took 5 s'], [5.5, -5, 55, 'took 5.5 s', 'took 1.5 s']],
  ['x:"502"', [502, '502'], [5020]],
  ['x:-5', [-5, '-5'], [5]],
  ['x:9007199254740993', ['9007199254740993'], ['9007199254740992', 9007199254740992]],
  ['x:true', [true, 'True'], [false, 1]],
  ['x:b', [['a', 'b'], { y: 'b' }], [[], null, { b: 'a' }]],
  ['x.keyword:Error', ['Error'], ['error', 'An Error', { y: 'Error' }]],
  ['x.keyword:502', [502, '502'], ['502.0']],
  ['x.keyword:Err*', ['Error here'], ['error', 'An Error']],
  ['x.keyword:/E.r/', ['Err'], ['err', 'Error']],
  ['x:time*', ['Read TIMEOUT', 'a(time)'], ['runtime']],
  ['x:5??', [502, 'got 503'], [50, 5000]],
  ['x:read*3s', ['Read timeout after 3s'], ['Read timeout after 3s again']],
  ['x:\\/api\\/*', ['/api/a', 'GET /api/a HTTP/1.1'], ['/v1/api/a']],
  ['x:10.0.*', ['10.0.3.4', 'ip=10.0.3.4'], ['110.0.3.4', '1.10.0.4']],
  ['x:超时*', ['连接超时了'], ['连接']],
  ['x:a\\*', ['a*'], ['ab']],
  ['x:/timed? ?out/', ['Read Timed out here'], ['time is out']],
  ['x:/Colou?r|hue/', ['color', 'HUE'], ['colr']],
  ['x:/Errors?\\.(a|b)/', ['ERROR.b'], ['error.c']],
  ['x:/Errors*/', ['error'], ['err']],
  ['x:/^5\\d\\d$/', [502], [1502]],
  ['x:/^\\/api\\/v\\d/', ['/api/v2/a'], ['/old/api/v2']],
  ['x:[500 TO 599]', [500, '599'], [499, 600, 'abc', '', true, [1, 1000]]],
  ['x:{1 TO 3]', [1.5, 3], [1]],
  ['x:[-3 TO *}', [-3, 1e21], [-4]],
  ['x:[* TO *]', [1, 'a'], [null]],
  ['x:>=500', [500, '1000'], ['60']],
  ['x:<0.5', ['0.499'], [0.5, '-']],
  ['x:(>1 AND <=3)', [3], [1, 4]],
  ['x:>9007199254740992', ['9007199254740993'], ['9007199254740992']],
  ['x:>=2026-01-15', ['2026-01-15', '15/Jan/2026:00:00:00 +0000', 1768435200], ['2026-01-15T00:30:00+01:00']],
  ['x:>2026-01-15', ['2026-01-16T00:00:00Z'], ['2026-01-15T23:59:59.999Z']],
  ['x:[2026-01-15 TO 2026-01-15]', ['2026-01-15T23:59:59Z'], ['2026-01-16T00:00:00Z']],
  ['x:<2026-01-15T10:30:00+01:00', ['2026-01-15T09:29:59Z'], ['2026-01-15T09:30:00Z']],
  ['x:<="2026-01-15 10:30"', ['2026-01-15T10:30:59Z'], ['2026-01-15T10:31:00Z']],
  ['x:>=1768435200000', ['2026-01-15T00:00:00Z'], ['2026-01-14T23:59:59Z']],
  ['x:2026-01-15', ['2026-01-15T10:00:00Z', 'due 2026-01-15'], ['2026-01-16T10:00:00Z']],
  ['x:*', ['', 0, false, { y: 1 }], [null, undefined, [], {}]],
  ['_exists_:x', ['', 0], [null, [null]]],
])('%s matches %j and not %j', (text, hits, misses) => {
  const entriesOf = (values) => values.map((x) => ({ x }));
  expectMatches(text, entriesOf(hits), entriesOf(misses));
});

test.each([
  ['*', [{}, { a: 1 }], []],
  ['*:*', [{}], []],
  ['timeout', [{ a: { b: ['a timeout'] } }], [{ timeout: 1 }]],
  ['"a b"', [{ x: 'a b' }], [{ x: 'a', y: 'b' }]],
  ['ANDROID', [{ x: 'android' }], [{ x: 'roid' }]],
  ['a.b:1', [{ a: { b: 1 } }, { 'a.b': 1 }], [{ a: 1 }]],
  ['@a_b-c\\ d\\:e:1', [{ '@a_b-c d:e': 1 }], [{}]],
  ['search.keyword:shoes', [{ search: { keyword: 'shoes' } }], [{ search: { other: 'shoes' } }]],
  ['_exists_:(a AND b)', [{ a: 1, b: 1 }], [{ a: 1 }]],
  ['level:error', [{ level: 50 }, { log: { level: 'ERROR' } }], [{ level: 30 }]],
  [
    'response_code:>=500 AND NOT request:"/health"',
    [{ '@fields': { status: '502', request: 'GET / HTTP/1.1' } }, { response_code: 500 }],
    [{ response_code: 503, request: '/health' }, { response_code: 200 }],
  ],
])('%s matches the entries %j and not %j', expectMatches);

test.each([
  ['a AND b OR c', 'c ab ac bc abc'],
  ['a || b && c', 'a ab ac bc abc'],
  ['(a OR b)AND(c)', 'ac bc abc'],
  ['a b', 'a b ab ac bc abc'],
  ['a b AND c', 'a ab ac bc abc'],
  ['NOT a AND b', 'b bc'],
  ['a OR NOT b', '_ a c ab ac abc'],
  ['NOT a OR b', '_ b c ab bc abc'],
  ['a NOT b', 'a ac'],
  ['a NOT b AND c', 'ac'],
  ['a OR b -c', 'a b ab'],
  ['-a b', 'b bc'],
  ['+a b', 'a ab ac abc'],
  ['+a +b !c', 'ab'],
  ['+(a OR b) +c', 'ac bc abc'],
  ['-a -b', '_ c'],
  ['NOT(a OR b)', '_ c'],
  ['NOT NOT a', 'a ab ac abc'],
  ['x:(a -b) AND -x:c', 'a'],
  ['y:(a OR b)', ''],
])('%s selects %s', (text, expected) => {
  const names = ['_', 'a', 'b', 'c', 'ab', 'ac', 'bc', 'abc'];
  const entries = names.map((name) => ({ x: [...name] }));
  const selected = run(text, entries).map((position) => names[position]);
  expect(selected.join(' ')).toBe(expected);
});

import { defaultRanges, fixedAddresses, mayConnectTo, rangesSetting } from './targets';

// Pure judgements of addresses: nothing here connects anywhere.
test.each([
  '127.0.0.1',
  '10.1.2.3',
  '172.16.0.1',
  '192.168.1.1',
  '169.254.169.254',
  '100.64.0.1',
  '0.0.0.0',
  '224.0.0.1',
  '::1',
  '::',
  'fd00::1',
  'fe80::1',
  '::ffff:10.0.0.1',
  '::10.0.0.1',
  '64:ff9b::a00:1',
  '2002:a00:1::',
])('%s is refused by default', (ip) => {
  expect(mayConnectTo(ip, [])).toBe(false);
});

test.each(['93.184.216.34', '172.32.0.1', '2606:4700::1', '::ffff:93.184.216.34'])('%s is public', (ip) => {
  expect(mayConnectTo(ip, [])).toBe(true);
});

test('listed ranges are allowed, and no others', () => {
  const allowed = rangesSetting.parse('10.0.0.0/24, fd00::/8,192.168.1.5');
  const ips = [
    '10.0.0.9',
    '::ffff:10.0.0.9',
    'fd00::1',
    '192.168.1.5',
    '10.0.1.9',
    '192.168.1.6',
    '127.0.0.1',
  ];
  expect(ips.filter((ip) => mayConnectTo(ip, allowed))).toEqual(ips.slice(0, 4));
  expect(rangesSetting.parse('none')).toEqual([]);
  expect(rangesSetting.safeParse('10.0.0.0/33').success).toBe(false);
});

test.each([
  ['127.0.0.1', undefined, true],
  ['localhost', undefined, true],
  ['::1', undefined, true],
  ['127.0.0.1', 'http://localhost:9000/tocsin', true],
  ['127.0.0.1', 'https://alerts.example.com', false],
  ['127.0.0.1', 'http://10.0.0.5:8010', false],
  ['127.0.0.1', 'http://127.0.0.1.example.com', false],
  ['0.0.0.0', undefined, false],
  ['0.0.0.0', 'http://127.0.0.1:8010', false],
  ['10.0.0.5', undefined, false],
])('on %s with the public URL %s, loopback is open to the operator: %s', (host, url, isOpen) => {
  const settings = { TOCSIN_HOST: host, TOCSIN_PORT: 8010, TOCSIN_PUBLIC_URL: url };
  expect(mayConnectTo('127.0.0.1', defaultRanges('operator', settings))).toBe(isOpen);
  expect(defaultRanges('tenant', settings)).toEqual([]);
});

test.each([
  ['LocalHost.', ['127.0.0.1', '::1']],
  ['app.localhost', ['127.0.0.1', '::1']],
  ['127.1', ['127.0.0.1']],
  ['0x7f000001', ['127.0.0.1']],
  ['::1', ['::1']],
  ['localhost.example.com', []],
  ['notlocalhost', []],
])('%s is known without DNS to be %j', (host, addresses) => {
  expect(fixedAddresses(host)).toEqual(addresses);
});

import { chooseGreeting } from './greeting';

test.each([
  ['mx.example.net', 'https://alerts.example.com', 'box.example.org', 'mx.example.net'],
  [undefined, 'https://alerts.example.com:8443/tocsin', 'box.example.org', 'alerts.example.com'],
  [undefined, 'http://127.0.0.1:8010', 'box.example.org', 'box.example.org'],
  [undefined, 'http://127.0.0.1:8010', 'box', 'shop.example'],
  [undefined, 'http://[::1]:8010', '10.0.0.5', 'shop.example'],
  [undefined, 'http://localhost', '', 'shop.example'],
])('with the setting %s and %s, the machine "%s" greets as %s', (smtpName, publicUrl, machine, greeting) => {
  expect(chooseGreeting({ smtpName, publicUrl }, machine, 'tocsin@shop.example')).toBe(greeting);
});

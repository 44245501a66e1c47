import { bodyOf, draftOf } from './draft';

test('an inhibition is sent back as it was', () => {
  const stored = {
    id: 'i1',
    name: 'Host',
    source: { metadata: { code: 502 } },
    target: { kind: ['log'] },
    source_matchers: ['severity="critical"'],
    target_matchers: [],
    equal: ['subject'],
  };
  expect(bodyOf(draftOf(stored), stored)).toEqual(stored);
});

import { pack } from './pack';

let serial = 0;
const some = (count, fields) =>
  Array.from({ length: count }, () => ({
    id: `d${serial++}`,
    type: 'alert.opened',
    rank: 1,
    group_key: null,
    message_id: null,
    ...fields,
  }));
const [chat, hook, pager] = [{ lists: 20 }, { lists: 5, isProgram: true }, {}];
const group = { group_key: 'g' };
const partly = (message_id) => ({ message_id, settled: { 'ops@example.com': 250 } });

// prettier-ignore
test.each([
  ['a few wait their turn',                    chat,  some(5),                                                    1,   'group'],
  ['more are merged',                          chat,  some(6),                                                    6,   'backlog'],
  ['into as many as can be listed',            chat,  some(200),                                                  20,  'backlog'],
  ['a flood is counted',                       chat,  some(201),                                                  201, 'backlog'],
  ['critical ones go by themselves',           chat,  [...some(2, { rank: 3 }), ...some(50)],                     2,   'backlog'],
  ['resolves are not mixed with openings',     chat,  [...some(4), ...some(9, { type: 'alert.resolved' })],       4,   'backlog'],
  ['digests are never merged',                 chat,  some(9, { type: 'digest.daily' }),                          1,   'group'],
  ['a group is one message',                   chat,  [...some(500, group), ...some(9)],                          500, 'group'],
  ['and is not swallowed by a backlog',        chat,  [...some(9), ...some(500, group)],                          9,   'backlog'],
  ['a group that has been tried is closed',    hook,  [...some(3, { ...group, message_id: 'm' }), ...some(4, group)], 3, 'group'],
  ['a program has no backlog merged',          hook,  some(50),                                                   1,   'group'],
  ['a kind that cannot list has one at a time', pager, some(50, group),                                           1,   'group'],
  ['a partly sent mail joins no backlog',      chat,  [...some(6), ...some(6, partly('m'))],                      6,   'backlog'],
  ['it goes again as it was',                  chat,  [...some(3, partly('m')), ...some(9, partly('n'))],         3,   'backlog'],
  ['and alone after a replay',                 chat,  some(9, { ...group, ...partly(null) }),                     1,   'group'],
])('%s', (_name, kind, ready, count, cause) => {
  expect(pack(ready, kind)).toEqual({ members: ready.slice(0, count), cause });
});

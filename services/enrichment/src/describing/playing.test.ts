import { fillMetadata } from './playing';

const params = { name: 'Mill & {left}', left: 45, is_late: false, order: { id: 1 }, long: 'x'.repeat(900) };

test.each([
  ['fixed', 'fixed'],
  [7, 7],
  [false, false],
  ['{name}', 'Mill & {left}'],
  ['{left}', 45],
  ['{is_late}', false],
  ['{left} kg from {name}', '45 kg from Mill & {left}'],
  ['{long}', `${'x'.repeat(499)}…`],
  ['{left} kg from {nobody}', undefined],
  ['{order}', undefined],
  ['{constructor}', undefined],
])("an action's metadata: %j", (template, value) => {
  const filled = fillMetadata({ entry: template, other: 1 }, params);
  expect(filled).toStrictEqual({ other: 1, ...(value !== undefined && { entry: value }) });
});

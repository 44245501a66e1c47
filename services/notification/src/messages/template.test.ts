import { linksOf, notice } from '../../test/messages';
import { ALERT_ID } from '../../test/providers';
import { fillIn, findTemplateFaults } from './template';

const metadata = { host: 'db-1', tags: ['a', null], limits: { disk: 9 }, zero: 0, big: 'x'.repeat(50_000) };
const sample = notice('opened', { metadata, observed: '0.007231050985', title: '<b>{{ type }}</b> & co' });
const fill = (source) => fillIn(source, sample, linksOf);

test.each([
  ['{{ alert.title }}', '<b>{{ type }}</b> & co'],
  ['{{ type }} on {{ alert.metadata.host | upcase }}', 'alert.opened on DB-1'],
  ['{{ links.alert }}', linksOf(ALERT_ID).alert],
  ['{{ alert.observed | number }} of {{ alert.observed }}', '0.0072 of 0.007231050985'],
  ['{{ 1234.5678 | number }} {{ "n/a" | number }} {{ "1e999999999" | number }}', '1234.57 n/a 1e999999999'],
  ['{{ alert.metadata.zero }} {{ alert.is_read }}', '0 false'],
  ['{{ alert.metadata.tags }} {{ alert.metadata.limits }}', 'a, (missing) {"disk":9}'],
  ['{% for tag in alert.metadata.tags %}{{ forloop.index }}{% endfor %}', '12'],
  ['on {{ alert.metadata.rack.row }}, {{ alert.subject }}', 'on (missing), (missing)'],
  ['{{ nothing | upcase }} {{ nothing | plus: 1 | number }}', '(missing) (missing)'],
  ['{{ nothing | default: "none" }}{{ nothing | default: "" }} {{ nothing | size }}', 'none 0'],
  ['{% if alert.metadata.rack %}yes{% else %}no{% endif %}', 'no'],
  ['{{ "now" | date }}', '2026-03-02 09:00:00'],
  ['{{ alert.created_at | date: "%H:%M", "Asia/Shanghai" }}', '17:00'],
  ['(wait...) {{ alert.metadata.host | truncate: 3, ".." }}', '(wait...) d..'],
  ['{{ alert.constructor }} {{ alert.__proto__ }} {{ constructor.name }}', '(missing) (missing) (missing)'],
  ['{% for x in "a" %}{{ forloop.__proto__ }} {{ forloop.constructor }}{% endfor %}', '(missing) (missing)'],
])('%s', (source, text) => {
  expect(findTemplateFaults({ body: source })).toEqual([]);
  expect(fill(source)).toBe(text);
});

test('a long text is cut', () => {
  expect(fill('{{ alert.metadata.big }}')).toHaveLength(20_000);
});

const overList = (body) =>
  `{% assign list = "${'x'.repeat(200)}" | split: "" %}{% for a in list %}${body}{% endfor %}`;

test.each([
  ['nested loops', overList('{% for b in list %}{% for c in list %}{% endfor %}{% endfor %}')],
  ['repeated output', overList('{% echo alert.metadata.big %}')],
  ['repeated searching', overList('{% if alert.metadata.big contains "y" %}{% endif %}')],
  ['doubling by capture', overList('{% capture s %}x{{ s | default: "" }}{% echo s %}{% endcapture %}')],
  ['doubling by a filter', '{% assign s = "x" %}' + overList('{% assign s = s | append: s %}')],
  ['a huge replacement', '{{ alert.metadata.big | replace: "x", alert.metadata.big }}'],
  ['a huge separator', '{{ alert.metadata.big | split: "" | join: alert.metadata.big }}'],
  ['a huge width', '{{ timestamp | date: "%400000000d" }}'],
])('%s runs out of budget', (_name, source) => {
  expect(findTemplateFaults({ body: source })).toEqual([]);
  expect(fill(source)).toBeUndefined();
});

test.each([
  ['a\n  {{ alert.title | shout }}', 'line 2, column 3: undefined filter: shout'],
  ['{{ alert | constructor }}', 'line 1, column 1: undefined filter: constructor'],
  ['{{ alert.channels | sample }}', 'line 1, column 1: undefined filter: sample'],
  ['{{ alert.logs | where: "level" }}', 'line 1, column 1: undefined filter: where'],
  ['{% if alert %}', 'line 1, column 1: tag {% if alert %} not closed'],
  ['ab {{ alert', 'line 1, column 4: output "{{ alert" not closed'],
  ['{% include "package.json" %}', 'line 1, column 1: tag "include" not found'],
  ['{% liquid render "package.json" %}', 'line 1, column 11: tag "render" not found'],
  ['{% layout "package.json" %}', 'line 1, column 1: tag "layout" not found'],
  ['{% for n in (1..5) %}{% endfor %}', 'line 1, column 1: ranges such as (1..5) are not allowed'],
])('%j is refused', (source, cause) => {
  expect(findTemplateFaults({ title: source, body: source })).toEqual([
    { field: 'template.title', cause },
    { field: 'template.body', cause },
  ]);
  expect(fill(source)).toBeUndefined();
});

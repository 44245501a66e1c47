import { compose } from '../src/messages/compose';
import { sampleNotice } from '../src/messages/sample';
import { ALERT_ID } from './providers';

export const linksOf = (id, target = 'alert') => ({
  alert: `https://alerts.example.com/${target}s/${id}?token=${'aB3-x_'.repeat(20)}`,
  acknowledge: `https://alerts.example.com/acknowledge/${target}/${id}`,
});

const STATUSES = { acknowledged: 'acknowledged', resolved: 'resolved' };

export function notice(change = 'opened', { occasion = undefined, incident = undefined, ...alert } = {}) {
  const { timestamp, data } = sampleNotice('acme', 'en', ALERT_ID, Date.parse('2026-03-02T09:00:00Z'));
  const own = {
    title: 'Disk full',
    message: 'Only 2% is free.',
    priority_level: 'critical',
    priority_score: 90,
    labels: {},
  };
  return {
    type: `alert.${change}`,
    timestamp,
    occasion,
    incident,
    data: { ...data, ...own, status: STATUSES[change] ?? 'active', ...alert },
  };
}

export const single = (change = 'opened', alert = {}) => ({ kind: 'notice', notice: notice(change, alert) });

export const INCIDENT_ID = '1c9a7d20-64be-4f35-8a11-0d3c5b7e9f42';

export function makeIncident(changes = {}) {
  return {
    id: INCIDENT_ID,
    number: 12,
    title: 'Disks',
    status: 'active',
    labels: {},
    route_id: 'a route',
    ...changes,
  };
}

export function batchOf(shown, rest = {}) {
  return { kind: 'batch', batch: { cause: 'group', count: shown.length, shown, ...rest } };
}

/** What a kind is given to send a message. */
export const sending = (message) => ({ message, linksOf, wording: compose(message, null, linksOf) });

export const MARKUP = '<at id=all></at> <!channel> <http://a.test|b> ](http://a.test) **c** `d` &#60; &amp;';

export const AWKWARD_TEXTS = [
  ['markup', MARKUP.repeat(500)],
  ['Chinese', '警'.repeat(50_000)],
  ['emoji', '😀'.repeat(50_000)],
  ['control characters', '\u0001\u001b\r\n'.repeat(10_000)],
  ['one character', '*'],
];

/** An alert with `text` in every place that a sender can fill. */
export function filledWith(text) {
  const fill = (names) => Object.fromEntries(names.split(' ').map((name) => [name, text]));
  const entries = [
    fill('@timestamp level module node_ip message'),
    fill('response_code request cf_ray method ip'),
  ];
  return {
    ...fill('title message tenant_id subject metric_date threshold'),
    labels: Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`label${n}`, text])),
    runbook_url: 'https://wiki.example.com/'.padEnd(2000, 'x'),
    ...{ observed: '1', log_count: 9, logs: [entries[0], ...entries] },
  };
}

export function backlogOf(text) {
  const shown = Array.from({ length: 20 }, (_, n) =>
    notice('opened', { ...filledWith(text), id: `alert-${n}` }),
  );
  return batchOf(shown, { incident: makeIncident({ title: text, labels: { host: text } }), count: 200 });
}

/** The outcomes of sending as fast as the kind's pace allows. */
export async function sendAtPace({ burst, everyMs }, { clock, send }, count) {
  const outcomes = [];
  for (let n = 0; n < count; n++) {
    if (n >= burst) clock.moveTo(clock.now() + everyMs);
    outcomes.push((await send()).outcome);
  }
  return outcomes;
}

export const many = (count, item) => Array.from({ length: count }, () => item);

/** Adds what tests of event and log rules need to a team whose channel hears of every alert. */
export async function addRuleTeam(shared, ...channels) {
  const team = await shared.addTeam(...channels);
  await team.api.post('/routes', { name: 'All', channels: ['ops'] });
  return Object.assign(team, {
    addEventRule: (fields) =>
      team.post('/rules', { kind: 'event', name: 'Rule', event_type: 'e', ...fields }),
    addLogRule: (fields) => team.post('/rules', { kind: 'log', name: 'Rule', query: '*', ...fields }),
    edit: (rule, changes) => team.call('PUT', `/rules/${rule.id}`, { ...rule, ...changes }),
    sendEvents: (...events) =>
      team.post(
        '/events',
        events.flat().map((event) => ({ event_type: 'e', ...event })),
      ),
    sendLogs: (...entries) => team.post('/logs?index=app', entries.flat()),
    /** Oldest first. */
    listAlerts: () => team.api.alerts(),
    countEntries: async ({ id }) => (await team.get(`/alerts/${id}/logs`)).logs.length,
    /** As "web-1 7": the subject and the value. */
    async listOpen() {
      const alerts = await team.api.alerts('status=open');
      return alerts.map(({ subject, observed }) => `${subject} ${observed}`).sort();
    },
  });
}

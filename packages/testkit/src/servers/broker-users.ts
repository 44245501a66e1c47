/** As docs/security.md gives them. */
export const PUBLISH_ONLY = {
  configure: '^$',
  write: '^(tocsin[.]ingestion[.])?(signals|alerts)$',
  read: '^$',
};
export const ONLY_AS_ACME = { write: '^@acme/', read: '^$' };

/** RabbitMQ's definitions of Tocsin's own user, of one that only publishes, and of one that does so only as "acme". */
export function brokerUsers(password: string, hosts: readonly string[]): object {
  return {
    users: ['tocsin', 'publisher', 'acme'].map((name) => ({ name, password, tags: '' })),
    permissions: hosts.flatMap((vhost) => [
      { user: 'tocsin', vhost, configure: '.*', write: '.*', read: '.*' },
      { user: 'publisher', vhost, ...PUBLISH_ONLY },
      { user: 'acme', vhost, ...PUBLISH_ONLY },
    ]),
    topic_permissions: hosts.flatMap((vhost) =>
      ['signals', 'alerts'].map((exchange) => ({ user: 'acme', vhost, exchange, ...ONLY_AS_ACME })),
    ),
  };
}

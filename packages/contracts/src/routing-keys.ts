import { z } from 'zod';

/** The first word of a signal's routing key, and the `kind` of the alerts that rest on it. */
export const signalKind = z.enum(['event', 'log', 'metric', 'balance', 'alert']);

/**
 * A routing key may start with `@<tenant>/`, and its message then speaks for that tenant alone. The key is
 * the one part of a message that RabbitMQ can force on a user.
 */
export function splitRoutingKey(routingKey: string): { confinedTo: string | undefined; key: string } {
  if (!routingKey.startsWith('@')) return { confinedTo: undefined, key: routingKey };
  const [prefix = '', confinedTo] = /^@([^/\0]{1,200})\//.exec(routingKey) ?? [];
  return { confinedTo, key: routingKey.slice(prefix.length) };
}

export function confiningPrefix(tenant: string): string {
  return `@${tenant}/`;
}

import { splitRoutingKey } from '@tocsin/contracts';
import { type Incoming, parseJson, tenantNamedBy } from '@tocsin/runtime';

/** The field, by our name or that of CloudEvents, with its value if that is plain. */
const TENANT_FIELD = /"tenant_?id"\s*:\s*("[^"\\]{1,800}"|\d{1,15}(?=[\s,}]))?/g;

/**
 * The tenant of a message from outside, if it names only one. It looks at the text without parsing it, which is
 * what lets a flood be parked much faster than it could be read. In any doubt there is none.
 */
export function soleTenantOf({ routingKey, body, tenantId }: Incoming): string | undefined {
  const { confinedTo } = splitRoutingKey(routingKey);
  if (confinedTo !== undefined) return confinedTo;
  let spelling: string | undefined;
  const text = body.toString('latin1');
  // Not `matchAll`, which copies the pattern for every message.
  TENANT_FIELD.lastIndex = 0;
  for (let match; (match = TENANT_FIELD.exec(text));) {
    const value = match[1];
    if (value === undefined || value !== (spelling ??= value)) return undefined;
  }
  if (spelling === undefined) return tenantId;
  const parsed = parseJson(Buffer.from(spelling, 'latin1').toString());
  const named = parsed.ok ? tenantNamedBy({ tenant_id: parsed.value }) : undefined;
  return named === (tenantId ?? named) ? named : undefined;
}

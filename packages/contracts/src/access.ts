import { z } from 'zod';
import { name, tenantId, time } from './values';

export const role = z.enum(['ingest', 'read', 'respond', 'admin']);
export type Role = z.output<typeof role>;

/** What an endpoint asks of its caller. `internal` ones are between services and are never proxied. */
export type Permission = Role | 'session' | 'operator' | 'internal';

const GRANTS: Record<Role, Permission[]> = {
  ingest: ['ingest'],
  read: ['session', 'read'],
  respond: ['session', 'read', 'respond'],
  admin: ['session', 'ingest', 'read', 'respond', 'admin'],
};

export function mayCall(holder: Role | 'operator', permission: Permission): boolean {
  return holder === 'operator' || GRANTS[holder].includes(permission);
}

/** Who is calling, as the gateway tells the services. The operator has no tenant. */
export const caller = z.object({ name: z.string(), tenant_id: z.string().nullable() });
export type Caller = z.output<typeof caller>;

export const session = z.object({
  ...caller.shape,
  role: z.enum([...role.options, 'operator']),
  expires_at: time.nullable().describe('Null for a key'),
});
export type Session = z.output<typeof session>;

/** A request that changes something with a session cookie must have this header, with any value. */
export const OWN_PAGE_HEADER = 'x-requested-with';

/** The dashboard's page that takes a sign-in link's token from its fragment. */
export const SIGN_IN_PATH = '/sign-in';

/** What the operator key's actions are recorded under. */
export const OPERATOR_NAME = 'operator';

const keyName = name.refine(
  (given) => given.normalize('NFKC').trim().toLowerCase() !== OPERATOR_NAME,
  `must not be "${OPERATOR_NAME}", which is the operator key's name in timelines and the audit log`,
);

export const keyInput = z.strictObject({ tenant_id: tenantId.optional(), name: keyName, role });

export const apiKey = z.object({
  id: z.guid(),
  tenant_id: z.string(),
  name: z.string(),
  role,
  created_at: time,
});
export type ApiKey = z.output<typeof apiKey>;

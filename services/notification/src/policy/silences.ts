import {
  api,
  type Caller,
  check,
  DEFAULT_SETTINGS,
  durationMs,
  givenName,
  internalApi,
} from '@tocsin/contracts';
import { describeActor, type Handler, invalid, isoTime } from '@tocsin/runtime';
import { type Expression, sql, type SqlBool } from 'kysely';
import { z } from 'zod';
import { checkRegExps } from './check-matchers';
import { findSilenceStatus } from './hours';
import { type PolicyContext, resourceEndpoints } from './resource';
import { compileSelector } from './selector';
import { flatten } from './store';

const hasEnded = (now: number): Expression<SqlBool> => sql`coalesce(ends_at <= ${new Date(now)}, false)`;

export function silenceEndpoints(context: PolicyContext): Handler[] {
  async function readTenantSettings(tenant: string): Promise<typeof DEFAULT_SETTINGS> {
    const [settings = DEFAULT_SETTINGS] = await context.peers.call(internalApi.readSettings, [tenant]);
    return settings;
  }

  async function describeCreator(caller: Caller, given: unknown, tenant: string): Promise<string> {
    if (given == null) return caller.name;
    const checked = check(z.object({ created_by: givenName }), { created_by: given });
    if (!checked.ok) throw invalid(...checked.errors);
    return describeActor(caller, checked.value.created_by, (await readTenantSettings(tenant)).language);
  }

  return resourceEndpoints(context, {
    table: 'silences',
    endpoints: {
      create: api.createSilence,
      list: api.listSilences,
      get: api.getSilence,
      replace: api.replaceSilence,
      delete: api.deleteSilence,
    },
    shown: ({ ends_at, ...row }, now) => ({ ...flatten(row), status: findSilenceStatus(row.body, now) }),
    filter: ({ expired }, now) => (expired === undefined ? sql`true` : sql`${hasEnded(now)} = ${expired}`),
    countsAt: (now) => sql`not ${hasEnded(now)}`,
    findAffected: ({ id, body }, change) =>
      change === 'added' ? { muted: [compileSelector(body.match, body.matchers)] } : { mutedBy: [id] },
    async make({ now }, { caller, body: input, stamp, previous }) {
      const { name, comment, match = {}, matchers, recurring, duration } = input;
      checkRegExps({ matchers });
      const managed = input.managed ?? previous?.body.managed ?? false;
      const given = input.ends_at ? Date.parse(input.ends_at) : null;
      // A file outlives its silences, and must still apply once they have ended.
      const unlessGiven = managed ? Math.min(now, given ?? now) : now;
      const start = Date.parse(input.starts_at ?? previous?.body.starts_at ?? isoTime(unlessGiven));
      const end = duration ? start + durationMs(duration) : given;
      const field = duration ? 'duration' : 'ends_at';
      if (end !== null && !previous && !managed && end <= now)
        throw invalid({ field, cause: `ended at ${isoTime(end)}, which is past` });
      if (end !== null && end < start) throw invalid({ field, cause: 'must not be before starts_at' });

      const body = {
        name,
        comment,
        match,
        matchers,
        starts_at: isoTime(start),
        ends_at: end === null ? null : isoTime(end),
        recurring: recurring && {
          ...recurring,
          time_zone: recurring.time_zone ?? (await readTenantSettings(stamp.tenant_id)).time_zone,
        },
        managed,
        created_by:
          previous?.body.created_by ?? (await describeCreator(caller, input.created_by, stamp.tenant_id)),
      };
      return { row: { ...stamp, body, ends_at: end === null ? null : new Date(end) } };
    },
  });
}

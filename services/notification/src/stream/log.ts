import { DAY } from '@tocsin/contracts';
import { type Context, ownedBy, type TenantScope } from '@tocsin/runtime';
import { sql } from 'kysely';
import { BODY, HEAD, selectBody } from '../changes/log';
import type { Tables } from '../tables';

export const PAGE_SIZE = 200;

/** How long a client can stay away and still go on where it was. */
export const STREAM_MS = DAY;

export interface Extent {
  head: number;
  /** The oldest position from which the log can still be read on without a gap. */
  floor: number;
  /** Differs once anything has been appended or removed. */
  revision: string;
}

export interface Stretch {
  tenant: TenantScope;
  after: number;
  upTo: number;
}

export interface Logged {
  position: number;
  tenant_id: string;
  is_repeat: boolean;
  json: string;
}

export type Active = Pick<Logged, 'position' | 'json'>;

/** Each list is in order, and holds at most `PAGE_SIZE`. */
export interface LogReader {
  extent: () => Promise<Extent>;
  entries: (stretch: Stretch) => Promise<Logged[]>;
  /** Active alerts that last changed within the stretch. Those that changed later are in the log after it. */
  active: (stretch: Stretch) => Promise<Active[]>;
}

export function createLogReader({ db, clock }: Context<Tables>): LogReader {
  return {
    async extent() {
      const { rows } = await sql<{ head: number; first: number | null }>`
        select ${HEAD} as head, (
          select min(position) from (
            select position from changes where created_at > ${new Date(clock.now() - STREAM_MS)}
            order by created_at fetch first row with ties) as oldest) as first`.execute(db);
      const { head = 0, first } = rows[0] ?? {};
      return { head, floor: Math.min(head, (first ?? Infinity) - 1), revision: String(head) };
    },

    entries: ({ tenant, after, upTo }) =>
      db
        .selectFrom('changes')
        .select(['position', 'tenant_id', sql<boolean>`kind = 'repeat'`.as('is_repeat'), BODY.as('json')])
        .where(ownedBy(tenant))
        .where('kind', '<>', 'other')
        .where('position', '>', after)
        .where('position', '<=', upTo)
        .orderBy('position')
        .limit(PAGE_SIZE)
        .execute(),

    active: ({ tenant, after, upTo }) =>
      db
        .selectFrom('routed_alerts')
        .select([
          sql<number>`active_position`.as('position'),
          selectBody('routed_alerts.position').as('json'),
        ])
        .where(ownedBy(tenant))
        .where('active_position', '>', after)
        .where('active_position', '<=', upTo)
        .orderBy('active_position')
        .limit(PAGE_SIZE)
        .execute(),
  };
}

/** How far into its stretch one such list has come. */
export function endOf(list: readonly Active[], { upTo }: Stretch): number {
  return list[PAGE_SIZE - 1]?.position ?? upTo;
}

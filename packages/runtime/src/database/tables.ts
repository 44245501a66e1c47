import type { Watermark } from '@tocsin/contracts';
import type { Kysely } from 'kysely';
import { compressWithLz4, type Migrations } from './migrate';

/** The tables that the runtime keeps in every service's schema. */
export interface RuntimeTables {
  outbox: { id: string; routing_key: string; body: string | Buffer; created_at: Date; due_at: Date };
  inbox: { message_id: string; received_at: Date };
  receipts: { id: string; fingerprints: number[]; created_at: Date };
  set_aside: {
    id: string;
    tenant_id: string | null;
    queue: string;
    routing_key: string;
    body: Buffer;
    reason: string;
    created_at: Date;
  };
  parked: {
    serial: number;
    queue: string;
    tenant_id: string;
    place: number;
    weight: number;
    mark: Watermark;
    created_at: Date;
    properties: string;
    body: Buffer;
  };
  jobs: { name: string; due_at: Date; ran_at?: Date | null; leased_until?: Date | null };
}

export type RuntimeDatabase = Kysely<RuntimeTables>;

export const runtimeMigrations: Migrations = {
  'runtime-001': `
    create table outbox (
      id uuid primary key,
      routing_key text not null,
      body text not null,
      created_at timestamptz not null,
      due_at timestamptz not null
    );
    -- A row lives for milliseconds, so compressing it would be wasted.
    alter table outbox alter body set storage external;

    create table inbox (message_id uuid primary key, received_at timestamptz not null);
    create index on inbox (received_at);

    create table set_aside (
      id uuid primary key,
      tenant_id text,
      queue text not null,
      routing_key text not null,
      body bytea not null,
      reason text not null,
      created_at timestamptz not null
    );
    create index on set_aside (created_at);
    create index on set_aside (tenant_id, created_at);

    -- Messages that have been taken off a queue and wait for their tenant's turn. Empty unless there is a backlog.
    create table parked (
      serial bigint generated always as identity primary key,
      queue text collate "C" not null,
      tenant_id text collate "C" not null,
      place bigint not null,
      weight int not null,
      -- The last watermark that arrived before it.
      mark json not null,
      created_at timestamptz not null,
      properties text not null,
      body bytea not null
    );
    alter table parked alter body set storage external;
    create index on parked (queue, place, serial);
    create index on parked (queue, tenant_id, place);

    create table jobs (name text primary key, due_at timestamptz not null);
  `,
  'runtime-002': compressWithLz4('outbox', 'body') + compressWithLz4('parked', 'body'),
  'runtime-003': `
    alter table jobs add ran_at timestamptz, add leased_until timestamptz;
    -- Pulses have new names, and one that nothing consumes would stay for ever.
    delete from outbox where routing_key like 'pulse.%';
  `,
  'runtime-004': `
    -- The messages without ids of one commit, until the broker has their acknowledgement. Usually empty.
    create table receipts (id uuid primary key, fingerprints bigint[] not null, created_at timestamptz not null);
    alter table receipts alter fingerprints set storage external;
  `,
  'runtime-005': `
    create function ensure_partition(parent text, period timestamptz) returns void language plpgsql as $$
    declare
      child text := parent || '_' || extract(epoch from period)::bigint;
    begin
      execute format('lock table only %I in row exclusive mode', parent);
      if to_regclass(child) is null then
        -- Unlike "create table ... partition of", this keeps out only others who attach, and no reader or writer.
        execute format('lock table only %I in share update exclusive mode', parent);
        if to_regclass(child) is null then
          execute format('create table %I (like %I including all)', child, parent || '_model');
          execute format('alter table %I attach partition %I for values in (%L)', parent, child, period);
        end if;
      end if;
      -- Taking a new lock makes this session notice a partition that another has just attached.
      execute format('lock table %I in row exclusive mode', child);
    end $$;

    create function list_partitions(parent regclass) returns table (child regclass, period timestamptz) language sql as $$
      select inhrelid::regclass, to_timestamp(substring(relname from '[0-9]+$')::bigint)
      from pg_inherits join pg_class on oid = inhrelid where inhparent = parent and relname ~ '[0-9]$'
    $$;

    -- Writers queue behind a drop that waits for its lock, so it does not wait long.
    create function drop_partitions(parent regclass, ended_by timestamptz) returns void
    language plpgsql set lock_timeout = '500ms' as $$
    declare
      expired text := (select string_agg(child::text, ',') from list_partitions(parent) where period <= ended_by);
    begin
      if expired is not null then execute 'drop table if exists ' || expired; end if;
    end $$;
  `,
};

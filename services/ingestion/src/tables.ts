import { type Migrations, partitionByPeriod } from '@tocsin/runtime';

export interface Tables {
  signal_keys: {
    key: string;
    received_at: Date;
    repeated_at: Date | null;
    repeats: number | null;
    checksum: number | null;
    period: Date;
  };
  journal: {
    id: string;
    kind: string;
    received_at: Date;
    earliest: Date;
    latest: Date;
    tenants: string[];
    signals: number;
    message: Buffer;
    origins: string | null;
    period: Date;
  };
  refusals: { key: string; kind: string; position: number | null; reason: string; refused_at: Date };
}

export const migrations: Migrations = {
  'ingestion-001': `
    -- The only row per signal. Its time leads to the journal entries that were written with it.
    -- The last two columns are null, and take no room, unless it is sent again.
    create table signal_keys (key uuid primary key, received_at timestamptz not null, repeated_at timestamptz, repeats int);
    create index on signal_keys (received_at);

    -- Returns the keys that were there already. Usually none is, and then a plain insert takes half the time.
    -- Sorted, so that two batches cannot deadlock.
    create function claim_keys(keys uuid[], at timestamptz) returns setof uuid language plpgsql as $$
    begin
      insert into signal_keys select key, at from unnest(keys) as key order by key;
    exception when unique_violation then
      return query with claimed as (
        insert into signal_keys select key, at from unnest(keys) as key order by key on conflict do nothing returning key)
      select unnest(keys) except select key from claimed;
    end $$;

    -- Each message of accepted signals, gzipped, under the id that it was sent on with.
    create table journal (
      id uuid primary key,
      kind text not null,
      received_at timestamptz not null,
      earliest timestamptz not null,
      latest timestamptz not null,
      tenants text[] not null,
      signals int not null,
      message bytea not null,
      -- For signals that count once by their message's id: a word for each signal, which is the stem of its key,
      -- "=" for the same as the one before, or "-" for none.
      origins text
    );
    alter table journal alter message set storage external;
    create index on journal (received_at);
    create index on journal (kind, latest);

    -- The latest refusal over HTTP under each id. A position means that the id is the request's.
    create table refusals (
      key uuid primary key,
      kind text not null,
      position int,
      reason text not null,
      refused_at timestamptz not null
    );
    create index on refusals (refused_at);
  `,
  'ingestion-002': `
    -- For a key that comes from the id of a request or message: a checksum of the body that first had that id.
    alter table signal_keys add checksum bigint;

    -- As before, with a checksum or null for each key.
    create function claim_keys(keys uuid[], checksums bigint[], at timestamptz) returns setof uuid language plpgsql as $$
    begin
      insert into signal_keys (key, checksum, received_at)
      select key, checksum, at from unnest(keys, checksums) as given (key, checksum) order by key;
    exception when unique_violation then
      return query with claimed as (
        insert into signal_keys (key, checksum, received_at)
        select key, checksum, at from unnest(keys, checksums) as given (key, checksum) order by key
        on conflict do nothing returning key)
      select unnest(keys) except select key from claimed;
    end $$;
  `,
  'ingestion-003': `
    drop index signal_keys_received_at_idx;
    ${partitionByPeriod('signal_keys', 'received_at')}
    ${partitionByPeriod('journal', 'received_at')}

    drop function claim_keys(uuid[], timestamptz), claim_keys(uuid[], bigint[], timestamptz);

    -- Stores the keys in one period, and returns those that are there already, or in another period since a time.
    -- Usually none is, and then a plain insert takes half the time. Sorted, so that two batches cannot deadlock.
    create function claim_keys(keys uuid[], checksums bigint[], at timestamptz, own timestamptz, since timestamptz)
    returns setof uuid language plpgsql set enable_seqscan = off as $$
    declare
      known uuid[] := array(
        select key from signal_keys where key = any(keys) and period <> own and period < 'infinity' and received_at >= since);
    begin
      if known = '{}' then
        begin
          insert into signal_keys (key, checksum, received_at, period)
          select key, checksum, at, own from unnest(keys, checksums) as given (key, checksum) order by key;
          return;
        exception when unique_violation then null;
        end;
      end if;
      return query with claimed as (
        insert into signal_keys (key, checksum, received_at, period)
        select key, checksum, at, own from unnest(keys, checksums) as given (key, checksum)
        where key not in (select unnest(known)) order by key
        on conflict do nothing returning key)
      select unnest(keys) except select key from claimed;
    end $$;
  `,
};

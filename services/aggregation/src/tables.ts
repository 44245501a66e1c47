import type { Figures as MetricFigures, MetricEntity, MetricScope, Series, Tags } from '@tocsin/contracts';
import { compressWithLz4, type Migrations, partitionByPeriod } from '@tocsin/runtime';
import type { Generated } from 'kysely';
import type { Progress } from './metrics/uploads';

interface Figures {
  count: number;
  failure_count: number;
  value_count: number;
  value_sum: string;
  value_min: string | null;
  value_max: string | null;
}

export interface Tables {
  event_minutes: Series &
    Figures & { minute: Date; tags_key: string; tags: Tags; created_at: Date; period: Date };
  pending_events: {
    serial: Generated<number>;
    tenant_id: string;
    created_at: Date;
    count: number;
    events: string;
  };
  gap_check: { checked_until: Date; arrived_until: Date };
  tracked_filters: { tenant_id: string; event_type: string; rule_id: string; key: string; value: string };
  metric_entities: Omit<MetricEntity, 'client' | 'platform'> & {
    key: string;
    tenant_id: string;
    level: Exclude<MetricScope, 'tenant'>;
    client: string;
    platform: string;
    ancestors: string[];
    campaign_key?: string;
    ad_set_key?: string;
    ad_key?: string;
    first_date?: string;
    arrival: number;
    touched_at: Date;
  };
  metric_facts: MetricFigures & {
    audience: string;
    metric_date: string;
    entity: string;
    is_total: boolean;
    currency?: string;
    arrival: number;
    touched_at: Date;
  };
  metric_uploads: { key: string; touched_at: Date; progress: Progress | null };
}

export const migrations: Migrations = {
  'aggregation-001': `
    -- A row per series, minute and combination of tags, so that any filter on the tags counts exactly.
    create table event_minutes (
      tenant_id text collate "C" not null,
      event_type text collate "C" not null,
      scope text collate "C" not null,
      subject text collate "C" not null,
      minute timestamptz not null,
      tags_key uuid not null,
      tags jsonb not null,
      count bigint not null,
      failure_count bigint not null,
      value_count bigint not null,
      value_sum numeric not null,
      value_min numeric,
      value_max numeric,
      created_at timestamptz not null,
      primary key (tenant_id, event_type, scope, subject, minute, tags_key)
    ) with (fillfactor = 80);
    -- Retention goes by this and not by the minute, so that imported history stays.
    create index on event_minutes (created_at);
    create index on event_minutes using brin (minute);

    create table tracked_filters (
      tenant_id text not null,
      event_type text not null,
      rule_id uuid not null,
      key text not null,
      value text not null,
      primary key (tenant_id, event_type, rule_id, key, value)
    );
    create index on tracked_filters (rule_id);
  `,
  'aggregation-002': `
    -- A client on one platform, a campaign, an ad set or an ad, with the names of those above it.
    create table metric_entities (
      key uuid primary key,
      tenant_id text not null,
      level text not null,
      client text not null,
      platform text not null,
      campaign text, campaign_id text, campaign_key uuid,
      ad_set text, ad_set_id text, ad_set_key uuid,
      ad text, ad_id text, ad_key uuid,
      ancestors uuid[] not null,
      -- The first day with a row for it or for an entity below it.
      first_date date,
      arrival bigint not null,
      touched_at timestamptz not null
    );
    create index on metric_entities (tenant_id);
    create index on metric_entities (touched_at);

    create table metric_facts (
      -- A digest of the tenant and, for a demographic fact, its dimension and key.
      audience uuid not null,
      entity uuid not null,
      arrival bigint not null,
      touched_at timestamptz not null,
      metric_date date not null,
      is_total boolean not null,
      currency text collate "C",
      spend numeric, impressions numeric, clicks numeric, conversions numeric,
      ctr numeric, cpc numeric, cpm numeric, cpa numeric,
      reach numeric, link_clicks numeric, conversion_value numeric, video_views numeric,
      primary key (audience, metric_date, entity)
    );
    create index on metric_facts (audience, metric_date) where is_total;
    create index on metric_facts (touched_at);

    -- Only for an upload of which some rows have yet to arrive.
    create table metric_uploads (key uuid primary key, touched_at timestamptz not null, progress json);
  `,
  'aggregation-003': `
    -- Names the present state of tracked_filters, so that replicas can tell when what they have read is out of date.
    create table filters_head (revision uuid not null);
    insert into filters_head values (gen_random_uuid());
    create function revise_filters() returns trigger language plpgsql set search_path from current as $$
    begin
      update filters_head set revision = gen_random_uuid();
      return null;
    end $$;
    create trigger revised after insert or delete on tracked_filters execute function revise_filters();
  `,
  'aggregation-004': `
    drop function revise_filters cascade;
    drop table filters_head;

    -- While a rule is being edited it has two rows. The key is a digest of all columns but the order.
    create table tracked_reaches (
      key uuid primary key,
      rule_id uuid not null,
      "order" bigint not null,
      tenant_id text not null,
      event_type text not null,
      filters jsonb not null,
      scope text not null,
      least_count bigint not null,
      length_ms bigint not null
    );
    create index on tracked_reaches (rule_id);
    create index on tracked_reaches (tenant_id, event_type);

    -- Tells a replica whether what it remembers of an event type still holds. Any row may be removed.
    -- Its time has no index, which would make every batch's update of it dearer.
    create table event_heads (
      event_type text collate "C" primary key,
      revision uuid not null default gen_random_uuid(),
      counted bigint not null,
      touched_at timestamptz not null
    );
  `,
  'aggregation-005': `
    -- Only the newest minutes have dead rows, so a vacuum is no more work in a large table, and need not wait longer there.
    alter table event_minutes set (autovacuum_vacuum_insert_scale_factor = 0, autovacuum_vacuum_insert_threshold = 20000);
  `,
  'aggregation-006': `
    -- What has been counted of one event type during one minute of the clock, and is not yet in event_minutes.
    create table event_segments (
      id uuid primary key,
      event_type text collate "C" not null,
      period timestamptz not null,
      length int not null,
      last_batch uuid not null,
      unique (event_type, period)
    ) with (fillfactor = 50);

    -- The runs are JSON, which only the service reads.
    create table event_batches (
      segment uuid not null references event_segments on delete cascade,
      position int not null,
      id uuid not null,
      counted_at timestamptz not null,
      runs text not null,
      primary key (segment, position)
    );
    ${compressWithLz4('event_batches', 'runs')}
  `,
  'aggregation-007': `
    -- How far the clock has been set back since the row was counted. Rules take its minute for that much earlier.
    alter table event_minutes add ahead_by interval not null default '0';
    create index on event_minutes (ahead_by) where ahead_by > '0';
  `,
  'aggregation-008': `
    -- One tenant's part of a batch, until it is rolled up into event_minutes. The events are JSON.
    create table pending_events (
      serial bigint generated by default as identity,
      created_at timestamptz not null,
      count int not null,
      tenant_id text collate "C" not null,
      events text not null,
      primary key (tenant_id, serial)
    );
    ${compressWithLz4('pending_events', 'events')}

    -- How far the journal has been checked for messages that never came, and how far it can be.
    create table gap_check (checked_until timestamptz not null, arrived_until timestamptz not null);
    insert into gap_check values ('epoch', 'epoch');

    alter table event_minutes drop ahead_by;

    -- A run is [tenant, position in places, number of events, their subjects, their values].
    with runs as materialized (
      select event_type, counted_at, run, body->'places'->((run->>1)::int) as place
      from (select segment, counted_at, runs::jsonb as body from event_batches offset 0) as batches
      join event_segments on event_segments.id = segment, jsonb_array_elements(body->'runs') as run),
    events as (
      select run->>0 as tenant_id, event_type, place, counted_at, run->3->n as subjects, (run->4->>n)::numeric as value
      from runs, generate_series(0, (run->>2)::int - 1) as n)
    insert into event_minutes as m
    select tenant_id, event_type, scope, subject, to_timestamp((place->>'minute')::bigint / 1000),
      (place->>'tags_key')::uuid, place->'tags', count(*), count(*) filter (where place->'tags'->'error_code' is not null),
      count(value), coalesce(sum(value), 0), min(value), max(value), min(counted_at)
    from events, lateral (
      select case tenant_id when '_operator' then 'global' else 'tenant' end, ''
      union all select * from jsonb_each_text(subjects)) as series (scope, subject)
    group by tenant_id, event_type, scope, subject, place
    on conflict (tenant_id, event_type, scope, subject, minute, tags_key) do update set
      count = m.count + excluded.count,
      failure_count = m.failure_count + excluded.failure_count,
      value_count = m.value_count + excluded.value_count,
      value_sum = m.value_sum + excluded.value_sum,
      value_min = least(m.value_min, excluded.value_min),
      value_max = greatest(m.value_max, excluded.value_max);

    update event_minutes set failure_count = 0 where tags->>'error_code' in ('0', 'false');
    drop table event_batches, event_segments, event_heads, tracked_reaches;
  `,
  'aggregation-009': `
    -- A row's period is that in which it was written, so one minute may have rows in several.
    drop index event_minutes_created_at_idx;
    ${partitionByPeriod('event_minutes', 'created_at')}
  `,
  'aggregation-009a': `
    -- Tenants no longer take turns on this queue, so what was waiting for one is sent through it again.
    do $$ begin
      if to_regclass('parked') is null then return; end if;
      with waiting as (delete from parked where queue = 'tocsin.aggregation.events' returning *)
      insert into outbox (id, routing_key, body, created_at, due_at)
      select gen_random_uuid(), properties::json->>'routingKey', convert_from(body, 'utf8'), created_at, created_at
      from waiting where properties::json->>'routingKey' in ('events.accepted', 'rules.removed');
    end $$;
  `,
  'aggregation-010': `
    -- The newest day with a row for it.
    alter table metric_entities add last_date date;
    update metric_entities set last_date = newest.day
    from (select entity, max(metric_date) as day from metric_facts group by 1) as newest where entity = key;
    create index on metric_entities (tenant_id) where level = 'client';
  `,
};

import type {
  Figures as MetricFigures,
  MetricEntity,
  MetricScope,
  Reach,
  Series,
  Tags,
  TrackedRule,
} from '@tocsin/contracts';
import { compressWithLz4, type Migrations } from '@tocsin/runtime';
import type { Progress } from './metrics/uploads';

interface Figures {
  count: number;
  failure_count: number;
  value_count: number;
  value_sum: string;
  value_min: string | null;
  value_max: string | null;
}

/** The live table, or a temporary one that a backfill fills. */
export type MinutesTable = 'event_minutes' | 'rebuilt' | 'unfolded';

export interface Tables {
  event_minutes: Series &
    Figures & { minute: Date; tags_key: string; tags: Tags; created_at: Date; ahead_by: string };
  event_segments: { id: string; event_type: string; period: Date; length: number; last_batch: string };
  event_batches: { segment: string; position: number; id: string; counted_at: Date; runs: string };
  tracked_filters: { tenant_id: string; event_type: string; rule_id: string; key: string; value: string };
  tracked_reaches: Omit<TrackedRule, 'reach'> & Reach & { key: string };
  event_heads: { event_type: string; revision: string; counted: number; touched_at: Date };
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
};

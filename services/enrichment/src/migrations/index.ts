import { compressWithLz4, type Migrations } from '@tocsin/runtime';
import { chainMigration } from '../chains/tables';
import { summaryHistoryMigration, summaryMigration } from '../summaries/tables';
import { FACETS } from '../tables';
import { narrowAlerts } from './narrow-alerts';

export const migrations: Migrations = {
  'enrichment-001': `
    -- The body is the alert as it is listed; most other columns repeat what it is searched by.
    create table alerts (
      id uuid primary key,
      serial bigint generated always as identity,
      tenant_id text not null,
      merge_key uuid not null,
      kind text not null,
      status text not null,
      notification_status text not null,
      is_read boolean not null,
      severity text not null,
      priority_score int not null,
      priority_level text not null,
      type_class text not null,
      timing_decision text not null,
      item_type text not null,
      service text not null,
      alert_type text not null,
      rule_id text,
      rule_name text,
      indices text,
      has_context boolean not null,
      action_count int not null,
      boost int not null,
      subject text,
      impact numeric,
      -- Null unless an automatic action has handled it.
      savings numeric,
      response_seconds float,
      resolution_seconds float,
      escalate_at timestamptz,
      created_at timestamptz not null,
      outcomes json,
      body json not null,
      timeline json not null,
      logs json
    ) with (toast_tuple_target = 8000);
    alter table alerts alter body set storage main;
    create index on alerts (tenant_id, created_at, serial);
    create index on alerts (tenant_id, status, priority_score, created_at);
    create index on alerts (tenant_id, created_at, serial) where notification_status = 'failed';
    create index on alerts (rule_id, created_at) where rule_id is not null;
    create index on alerts (merge_key) where status <> 'resolved';
    create index on alerts (merge_key, created_at);
    create index on alerts (created_at);
    create index on alerts (escalate_at) where escalate_at is not null;

    -- Adding up these rows gives a list's total without reading its alerts. Writers only
    -- append to them, so none waits for another; a job merges them.
    create table alert_counts as select ${FACETS}, 0::bigint as count, false as is_compact from alerts;
    create index on alert_counts (tenant_id);

    create function count_alerts() returns trigger language plpgsql set search_path from current as $$
    begin
      insert into alert_counts select ${FACETS}, count(*) * tg_argv[0]::int, false from changed group by ${FACETS};
      return null;
    end $$;
    create trigger added after insert on alerts referencing new table as changed execute function count_alerts(1);
    create trigger became after update on alerts referencing new table as changed execute function count_alerts(1);
    create trigger ceased after update on alerts referencing old table as changed execute function count_alerts('-1');
    create trigger removed after delete on alerts referencing old table as changed execute function count_alerts('-1');

    create table settings (
      tenant_id text primary key,
      body json not null,
      -- New with every change to the settings or to a playbook.
      revision uuid not null,
      cleanup_at timestamptz,
      pass json
    );
    create index on settings (tenant_id) where pass is not null;
    create index on settings (cleanup_at) where cleanup_at is not null;

    create table playbooks (id uuid primary key, tenant_id text not null, created_at timestamptz not null, body json not null);
    create index on playbooks (tenant_id);

    create table threads (
      key uuid primary key,
      touched_at timestamptz not null,
      state json,
      -- These two are for senders that keep repeating a firing alert.
      standing json,
      expires_at timestamptz
    );
    create index on threads (touched_at);
    create index on threads (expires_at) where expires_at is not null;

    -- One row: the last two that have arrived.
    create table watermark (is_only boolean primary key, at timestamptz not null, previous timestamptz not null);
  `,
  'enrichment-002': chainMigration,
  'enrichment-003': summaryMigration,
  'enrichment-004': `
    alter table alerts add assigned_to text, add words text;
    create index on alerts (tenant_id, assigned_to) where assigned_to is not null;
    create index on alerts (tenant_id, priority_score, created_at, serial) where status <> 'resolved';
  `,
  'enrichment-005': compressWithLz4('alerts', 'body'),
  'enrichment-006': 'alter table alerts add error_msg text;',
  ...narrowAlerts,
  'enrichment-011': summaryHistoryMigration,
  'enrichment-012': `
    alter table alerts add rule_generation int;
    create index on alerts (rule_id) where rule_id is not null and is_open;

    -- The generations of rules whose alerts are over, for the findings that are still on their way.
    create table rule_endings (
      rule_id text not null,
      generation int not null,
      outcome text not null,
      ended_at timestamptz not null,
      primary key (rule_id, generation)
    );
    create index on rule_endings (ended_at);
  `,
  'enrichment-013': 'create index on settings (tenant_id) where progress is not null',
};

import type { Alert, JsonObject, Playbook, TenantSettings, TimelineEntry } from '@tocsin/contracts';
import { compressWithLz4, type Migrations } from '@tocsin/runtime';
import type { Generated } from 'kysely';
import type { Outcomes } from './alerts/outcomes';
import { chainMigration, type ChainTables } from './chains/tables';
import type { StoredStanding } from './merging/claims';
import type { Thread } from './merging/merge';
import { summaryMigration, type SummaryTables } from './summaries/tables';
import type { Pass } from './tenants/re-enrich';

/** What alerts are filtered by and have in common with many others. */
export type Facets = Pick<
  Alert,
  | 'tenant_id'
  | 'kind'
  | 'status'
  | 'notification_status'
  | 'is_read'
  | 'severity'
  | 'priority_score'
  | 'priority_level'
  | 'type_class'
  | 'timing_decision'
  | 'item_type'
  | 'service'
  | 'alert_type'
  | 'rule_id'
  | 'rule_name'
> & { indices: string | null; has_context: boolean; action_count: number; boost: number };

/** The first migration is made of this list, so a new facet needs a new list. */
export const FACETS = `tenant_id, kind, status, notification_status, is_read, severity, priority_score, priority_level,
  type_class, timing_decision, item_type, service, alert_type, rule_id, rule_name, indices, has_context, action_count, boost`;

export interface Tables extends ChainTables, SummaryTables {
  alerts: Facets &
    Pick<Alert, 'id' | 'subject'> & {
      serial: Generated<number>;
      merge_key: string;
      assigned_to: string | null;
      words: string | null;
      created_at: Date;
      impact: string | null;
      savings: string | null;
      response_seconds: number | null;
      resolution_seconds: number | null;
      escalate_at: Date | null;
      /** Its `notification_status` and `error_msg` may be out of date: see `currentBodyOf`. */
      body: Alert;
      error_msg: string | null;
      timeline: TimelineEntry[];
      logs: JsonObject[] | null;
      outcomes: Outcomes | null;
    };
  alert_counts: Facets & { count: number; is_compact: boolean };
  settings: {
    tenant_id: string;
    body: TenantSettings;
    revision: string;
    cleanup_at: Date | null;
    pass: Pass | null;
  };
  playbooks: { id: string; tenant_id: string; created_at: Date; body: Playbook };
  threads: {
    key: string;
    touched_at: Date;
    state: Thread | null;
    standing: StoredStanding | null;
    expires_at: Date | null;
  };
  watermark: { is_only: boolean; at: Date; previous: Date };
}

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
};

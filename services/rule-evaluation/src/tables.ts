import type { AlertLog, Evaluation, Feature, MetricEntity, Rule, WatchedSignal } from '@tocsin/contracts';
import type { Migrations } from '@tocsin/runtime';
import type { Generated } from 'kysely';
import type { WalletRecord } from './balance/wallets';
import type { Outage } from './engine/listening';
import { seriesMigration } from './migrations/series';
import type { PackedSteps, SeriesBody, SeriesRecord } from './series/record';
import type { SeriesKind } from './sources';

/** `channel_ids` has an entry for each of `channels`. A name from 0.1.0 that no channel has stands for itself. */
export type StoredRule = Rule & {
  channel_ids?: string[];
  former_names?: string[];
};

export interface Tables {
  rules: {
    id: string;
    tenant_id: string;
    kind: Rule['kind'];
    enabled: boolean;
    trigger_key: string;
    body: StoredRule;
    next_run_at: Date | null;
    last_run_at: Date | null;
    run_count: Generated<number>;
    alert_count: Generated<number>;
    created_at: Date;
    needs_upgrade: Generated<boolean>;
    /** Of an event or log rule that is enabled. */
    selection_id: number | null;
    judged_from: Date | null;
  };
  crossings: {
    rule_id: string;
    key: string;
    subject: string;
    entity: MetricEntity;
    day: string | null;
  };
  rule_sets: { tenant_id: string; revision: string };
  selections: {
    id: Generated<number>;
    tenant_id: string;
    digest: string | null;
    is_filling: boolean;
    saved: string | null;
    complete_from: Date | null;
  };
  counted_messages: { selection_id: number; message_ids: string[] };
  series: {
    key: string;
    kind: SeriesKind;
    tenant_id: string;
    body: SeriesBody;
    states: SeriesRecord['states'];
    due_at: Date | null;
  };
  old_steps: { key: string; until: number; steps: PackedSteps; expires_at: Date };
  watermark: { kind: WatchedSignal; at: Date; behind: string[]; whole_at: Date; outages: Outage[] };
  metric_findings: { key: string; fingerprint: string; touched_at: Date };
  evaluations: Pick<Evaluation, 'batch_id' | 'tenant_id' | 'trigger_type' | 'status'> & {
    serial: Generated<number>;
    created_at: Date;
    rule_ids: string[];
    body: Evaluation;
  };
  features: Omit<Feature, 'created_at' | 'updated_at'> & { created_at: Date; updated_at: Date };
  wallets: {
    key: string;
    touched_at: Date;
    tenant_id: string | null;
    environment_id: string | null;
    id: string | null;
    is_configured: boolean | null;
    record: WalletRecord | null;
  };
  alert_logs: Omit<AlertLog, 'id' | 'metadata' | 'created_at'> & {
    id: Generated<number>;
    wallet_id: string;
    created_at: Date;
  };
}

export const migrations: Migrations = {
  'rule-evaluation-001': `
    create table rules (
      id uuid primary key,
      tenant_id text not null,
      kind text not null,
      enabled boolean not null,
      -- A digest of what the rule watches, by which a change finds its rules.
      trigger_key uuid not null,
      body json not null,
      -- For the kinds that run by interval.
      next_run_at timestamptz,
      last_run_at timestamptz,
      run_count bigint not null default 0,
      alert_count bigint not null default 0,
      created_at timestamptz not null
    );
    create index on rules (kind, next_run_at) where next_run_at is not null;
    create index on rules (trigger_key) where enabled;
    create index on rules (tenant_id, created_at);

    -- A tenant's rows here change whenever one of its event rules is saved. Edits that overlap leave one each.
    create table rule_revisions (tenant_id text not null, revision uuid primary key);
    create index on rule_revisions (tenant_id);

    -- Only for subjects that hold, or that time alone could make hold.
    create table event_states (
      rule_id uuid not null references rules on delete cascade,
      trigger_key uuid not null,
      subject text collate "C" not null,
      level text not null,
      episode bigint not null,
      rising_since timestamptz,
      check_at timestamptz,
      touched_at timestamptz not null,
      primary key (rule_id, subject)
    );
    create index on event_states (trigger_key, subject);
    create index on event_states (check_at) where check_at is not null;
    create index on event_states (touched_at) where check_at is null;

    create sequence finding_order;

    create table watermark (kind text primary key, at timestamptz not null, behind text[] not null default '{}');
    insert into watermark values ('event', 'epoch'), ('log', 'epoch'), ('metric', 'epoch');
  `,
  'rule-evaluation-002': `
    create table features (
      tenant_id text not null,
      environment_id text not null,
      id text not null,
      name text not null,
      alert_settings json,
      created_at timestamptz not null,
      updated_at timestamptz not null,
      primary key (tenant_id, environment_id, id)
    );

    -- A wallet's states are in its record, so one lock and one write serve all of its features.
    -- The columns are null only between locking a new key and saving its wallet.
    create table wallets (
      key uuid primary key,
      touched_at timestamptz not null,
      tenant_id text,
      environment_id text,
      id text,
      is_configured boolean,
      record json
    );
    create index on wallets (tenant_id, key);
    create index on wallets (id);
    create index on wallets (touched_at) where not is_configured;

    create table alert_logs (
      id bigint generated always as identity,
      tenant_id text not null,
      environment_id text not null,
      entity_type text not null,
      entity_id text not null,
      wallet_id text not null,
      alert_type text not null,
      alert_status text not null,
      sequence int not null,
      alert_info json not null,
      created_at timestamptz not null,
      primary key (tenant_id, id)
    );
    create index on alert_logs (tenant_id, wallet_id);
    create index on alert_logs (created_at);
  `,
  'rule-evaluation-003': `
    -- What each log rule has matched since its last run. The run takes these rows away.
    create table log_groups (
      rule_id uuid not null references rules on delete cascade,
      key uuid not null,
      serial bigint generated always as identity,
      labels json not null,
      count bigint not null,
      primary key (rule_id, key)
    );
    create table log_samples (
      rule_id uuid not null references rules on delete cascade,
      key uuid not null,
      position int not null,
      index text not null,
      entry json not null
    );
    create index on log_samples (rule_id);

    -- What was last said about each metric alert, under the alert's id.
    create table metric_findings (key uuid primary key, fingerprint text not null, touched_at timestamptz not null);
    create index on metric_findings (touched_at);

    create table evaluations (
      batch_id uuid primary key,
      serial bigint generated always as identity,
      tenant_id text not null,
      trigger_type text not null,
      status text not null,
      created_at timestamptz not null,
      body json not null
    );
    create index on evaluations (tenant_id, created_at);
    create index on evaluations (created_at);
  `,
  'rule-evaluation-004': `alter table evaluations add rule_ids text[] not null default '{}'`,
  'rule-evaluation-005': `
    -- Being volatile, it also sees what has been committed since its caller's statement began.
    create function latest_revisions(tenants text[]) returns table (tenant_id text, revision text)
    language plpgsql volatile as $$
    begin
      return query select tenant, string_agg(r.revision::text, '' order by r.revision)
        from unnest(tenants) as tenant left join rule_revisions r on r.tenant_id = tenant group by 1;
    end $$;
  `,
  'rule-evaluation-006': `
    drop function latest_revisions;
    drop table rule_revisions;
    alter table event_states drop trigger_key;
  `,
  'rule-evaluation-007': `
    -- The subjects of log and metric rules that have open alerts.
    create table crossings (
      rule_id uuid not null references rules on delete cascade,
      key uuid not null,
      subject text not null,
      entity json not null,
      -- Of a metric rule: the latest day that crossed.
      day text,
      -- Of a log rule: the time of the first run that did not cross.
      clear_at timestamptz,
      primary key (rule_id, key)
    );
    create index on crossings (clear_at) where clear_at is not null;

    -- True for the rules that are here already, until their channels' ids and open alerts have been looked up.
    alter table rules add needs_upgrade boolean not null default true;
    alter table rules alter needs_upgrade set default false;
    create index on rules (id) where needs_upgrade;
  `,
  'rule-evaluation-008': 'alter table event_states add repeat_at timestamptz',
  'rule-evaluation-010': seriesMigration,
};

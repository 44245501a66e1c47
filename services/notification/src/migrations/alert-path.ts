import { compressWithLz4, type Migrations } from '@tocsin/runtime';

const DELIVERY = `
  id uuid primary key,
  serial bigint not null default nextval('delivery_serials'),
  position bigint not null,
  happened_at timestamptz not null,
  created_at timestamptz not null,
  updated_at timestamptz not null,
  attempts int not null,
  alert_id uuid,
  change_id uuid not null,
  channel_id uuid,
  -- Deliveries to one channel with the same key go out one after another.
  order_key uuid not null,
  incident_id uuid,
  message_id uuid,
  tenant_id text not null,
  channel text not null,
  type text not null,
  occasion text,
  incident_status text,
  status text not null,
  reason json not null`;

/** The log of changes, routing state, incidents, and the queue and log of deliveries. */
export const alertPath: Migrations = {
  'notification-005': `
    alter table lanes rename to rate_limits;
    alter table channels rename lane to rate_limit_key;
    alter table channels add former_names text[] not null default '{}', add alerts_shown int not null default 5, add max_retries int;

    -- Only ever appended to. An alert's entries go when it does, and its repeats after a day.
    create sequence change_positions minvalue 0;
    select setval('change_positions', position) from stream_head;
    create table changes (
      position bigint primary key default nextval('change_positions'),
      created_at timestamptz not null,
      alert_id uuid,
      -- Its body is this line of that row of change_bodies.
      block uuid not null,
      line int not null,
      tenant_id text not null,
      kind text not null
    );
    create index on changes (tenant_id, position);
    create index on changes (alert_id);
    create index on changes (created_at);
    create index on changes (created_at) where kind <> 'change';
    create table change_bodies (id uuid primary key, lines text not null);
    ${compressWithLz4('change_bodies', 'lines')}

    create table routed_alerts (
      id uuid primary key,
      -- That of its newest entry in the log and, while it is active, of the last one that was no repeat.
      position bigint,
      active_position bigint,
      -- When time alone next changes anything.
      due_at timestamptz,
      -- A deleted alert's id stays for a while, so that a version on its way is ignored.
      deleted_at timestamptz,
      muted_by uuid,
      tenant_id text not null,
      status text not null,
      -- Hashes of its fields and labels, by which a change of policy finds the alerts that it can affect.
      terms int[],
      state json
    );
    create index on routed_alerts (tenant_id) where status <> 'resolved';
    create index on routed_alerts (tenant_id, active_position) where active_position is not null;
    create index on routed_alerts (due_at) where due_at is not null;
    create index on routed_alerts (tenant_id, due_at) where due_at is not null;
    create index on routed_alerts (deleted_at) where deleted_at is not null;

    -- The unresolved sources and targets of inhibitions. A key stands for one inhibition and the values of "equal".
    create table inhibition_keys (
      serial bigint generated always as identity primary key,
      key uuid not null,
      alert_id uuid not null,
      is_source boolean not null,
      tenant_id text not null
    );
    create index on inhibition_keys (key, is_source, serial);
    create index on inhibition_keys (alert_id);

    create table incidents (
      id uuid primary key,
      key uuid not null,
      created_at timestamptz not null,
      snoozed_until timestamptz,
      number int not null,
      tenant_id text not null,
      status text not null,
      assigned_to text,
      body json not null,
      unique (tenant_id, number)
    ) with (fillfactor = 70);
    create index on incidents (key) where status <> 'resolved';
    create index on incidents (tenant_id, number) where status <> 'resolved';
    create index on incidents (snoozed_until) where snoozed_until is not null;
    create table incident_counts (tenant_id text primary key, count int not null);
    create table incident_alerts (
      incident_id uuid references incidents on delete cascade,
      alert_id uuid,
      joined_at timestamptz not null,
      primary key (incident_id, alert_id)
    );
    create index on incident_alerts (alert_id);
    create table incident_events (
      incident_id uuid references incidents on delete cascade,
      serial bigint generated always as identity,
      event json not null,
      primary key (incident_id, serial)
    );

    create sequence delivery_serials;
    select setval('delivery_serials', max(serial)) from deliveries;

    -- What may yet be sent: held, pending, and failed until it is replayed.
    create table delivery_queue (
      ${DELIVERY},
      rank smallint not null,
      group_key uuid,
      sending boolean not null,
      -- Its failed attempts since it was made or replayed.
      retries int not null,
      -- Of the signal behind it, unless something has made it wait on purpose.
      accepted_at timestamptz,
      trying_since timestamptz not null,
      next_attempt_at timestamptz,
      fallback_at timestamptz,
      last_error text,
      settled jsonb
    ) with (autovacuum_vacuum_scale_factor = 0, autovacuum_vacuum_threshold = 1000);
    create index on delivery_queue (channel_id, next_attempt_at) where status = 'pending';
    create index on delivery_queue (order_key, channel_id, serial) where status = 'pending';
    create index on delivery_queue (channel_id, next_attempt_at) where status = 'pending' and group_key is not null;
    create index on delivery_queue (fallback_at) where fallback_at is not null;
    create index on delivery_queue (tenant_id, serial);

    -- What was sent or suppressed. Only ever appended to.
    create table delivery_log (${DELIVERY}, last_attempt jsonb);
    create index on delivery_log (tenant_id, serial);
    create index on delivery_log (alert_id);
    create index on delivery_log (order_key, serial) where alert_id is null;
    create index on delivery_log (updated_at);
  `,
};

import { compressWithLz4, type Migrations } from '@tocsin/runtime';

const OWNED = `id uuid primary key, tenant_id text not null, created_at timestamptz not null, updated_at timestamptz not null`;
const KEYED = `key uuid primary key, touched_at timestamptz not null`;

export const firstTables: Migrations = {
  'notification-001': `
    -- Locked by whatever routes a tenant's alerts or changes how they are routed.
    create table tenants (${KEYED}, revision uuid not null default gen_random_uuid()) with (fillfactor = 50);

    create table channels (
      ${OWNED},
      name text not null,
      type text not null,
      target text not null,
      sealed_config text not null,
      options json not null,
      lane uuid not null,
      template json,
      fallback text,
      fallback_after text not null,
      digest json,
      health json not null,
      paused_until timestamptz,
      unique (tenant_id, name)
    ) with (fillfactor = 70);

    create table routes (${OWNED}, body json not null);
    create index on routes (tenant_id);
    create table silences (${OWNED}, body json not null, ends_at timestamptz);
    create index on silences (tenant_id);
    create index on silences (ends_at);
    create table inhibitions (${OWNED}, body json not null);
    create index on inhibitions (tenant_id);

    -- Unresolved alerts that an inhibition has as its source. The key stands for it and the values of "equal".
    create table inhibitors (key uuid, alert_id uuid, tenant_id text not null, primary key (key, alert_id));
    create index on inhibitors (alert_id);
    create index on inhibitors (tenant_id);

    -- The newest version seen of each alert, and how far the telling of it has come.
    create table known_alerts (
      key uuid primary key,
      tenant_id text not null,
      body json,
      course json,
      due_at timestamptz,
      is_resolved boolean not null,
      is_waiting boolean not null,
      inhibited_by uuid,
      -- While it is active: where in the stream it last changed.
      active_position bigint,
      -- A deleted alert's key stays for a while, so that a version on its way is ignored.
      deleted_at timestamptz
    ) with (toast_tuple_target = 8000);
    create index on known_alerts (deleted_at) where deleted_at is not null;
    create index on known_alerts (tenant_id, active_position) where active_position is not null;
    create index on known_alerts (due_at) where due_at is not null;
    create index on known_alerts (tenant_id) where is_waiting;
    create index on known_alerts (inhibited_by) where inhibited_by is not null;
    create index on known_alerts (tenant_id, key) where not is_resolved;

    create table flaps (${KEYED}, flap json not null);
    create index on flaps (touched_at);
    create table windows (${KEYED}, closes_at timestamptz, critical_at timestamptz);
    create index on windows (touched_at);
    create table lanes (${KEYED}, opens_at timestamptz, clear_at timestamptz);

    create table deliveries (
      ${OWNED},
      serial bigint generated always as identity,
      change_id uuid not null,
      channel_id uuid,
      channel text not null,
      -- Deliveries to one channel with the same key go out one after another.
      order_key uuid not null,
      alert_id uuid,
      type text not null,
      content json not null,
      rank smallint not null,
      group_key uuid,
      group_labels json,
      message_id uuid,
      status text not null,
      reason text,
      attempts int not null,
      sending boolean not null,
      -- Of the signal behind it, unless something has made it wait on purpose.
      accepted_at timestamptz,
      trying_since timestamptz not null,
      next_attempt_at timestamptz,
      fallback_at timestamptz,
      last_error text
    ) with (toast_tuple_target = 8000);
    create index on deliveries (channel_id, next_attempt_at) where status = 'pending';
    create index on deliveries (order_key, channel_id, serial) where status = 'pending';
    create index on deliveries (channel_id, next_attempt_at) where status = 'pending' and group_key is not null;
    create index on deliveries (group_key, next_attempt_at) where status = 'held';
    create index on deliveries (fallback_at) where fallback_at is not null;
    create index on deliveries (tenant_id, serial);
    create index on deliveries (alert_id);
    create index on deliveries (order_key, created_at) where alert_id is null;
    create index on deliveries (updated_at) where status not in ('held', 'pending');

    create table attempts (
      delivery_id uuid not null,
      number int not null,
      at timestamptz not null,
      duration_ms int,
      outcome text not null,
      answer text not null,
      primary key (delivery_id, number)
    );
    create index on attempts (at);

    create table digest_subscriptions (
      channel_id uuid references channels on delete cascade,
      period text,
      subscribed_at timestamptz not null,
      -- Where the next digest starts. Null until the first.
      covered_until timestamptz,
      primary key (channel_id, period)
    );

    create table stream (
      position bigint primary key,
      tenant_id text not null,
      alert_id uuid not null,
      is_repeat boolean not null,
      body json not null,
      created_at timestamptz not null
    ) with (toast_tuple_target = 8000);
    create index on stream (tenant_id, position);
    create index on stream (created_at);

    create table stream_head (position bigint not null);
    insert into stream_head values (0);

    create table balance_threads (${KEYED}, thread json, release_at timestamptz);
    create index on balance_threads (touched_at);
    create index on balance_threads (release_at) where release_at is not null;
  `,
  'notification-002':
    compressWithLz4('known_alerts', 'body') +
    compressWithLz4('deliveries', 'content') +
    compressWithLz4('stream', 'body'),
  'notification-003': `
    -- Nothing says who saved the channels that exist, and those on loopback must go on delivering.
    alter table channels add addressed_by text not null default 'operator';
    alter table channels alter addressed_by set default 'tenant';
  `,
  'notification-004': 'alter table deliveries add settled jsonb',
};

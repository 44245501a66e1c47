import type { Migrations } from '@tocsin/runtime';

const ROWS_PER_STEP = 2000;

/** They are dropped again at the end. */
const FUNCTIONS = String.raw`
  -- Release 0.1.0 recorded its reasons in words.
  create function to_reason(reason text, occasion text) returns json language sql as $$
    select coalesce((
      select json_strip_nulls(json_build_object('code', code, first, parts[1],
        coalesce(second, '-'), case second when 'step' then to_json(parts[2]::int) else to_json(parts[2]) end))
      from (values
        ('^its rule$', 'rule', '-', null),
        ('^it was told of this dip$', 'told_of_dip', '-', null),
        ('^flapping$', 'flapping', '-', null),
        ('^no route leads to this channel any more$', 'unrouted', '-', null),
        ('^route "(.*)"$', 'route', 'route', null),
        ('^route "(.*)", step (\d+)$', 'step', 'route', 'step'),
        ('^route "(.*)", reminder$', 'reminder', 'route', null),
        ('^route "(.*)", for its group$', 'group', 'route', null),
        ('^route "(.*)", by its timing$', case occasion when 'digest' then 'digest_time' else 'business_hours' end, 'route', null),
        ('^route "(.*)" leaves it to the daily digest$', 'daily_digest', 'route', null),
        ('^fallback of "(.*)"$', 'fallback', 'channel', null),
        ('^silence "(.*)", until (\S+)$', 'silence', 'name', 'until'),
        ('^inhibition "(.*)", by alert (\S+)$', 'inhibition', 'name', 'alert_id'),
        ('^(\w+) while it was held$', 'changed_while_held', 'change', null),
        ('^it subscribes to the (\w+) digest$', 'subscription', 'period', null),
        ('^tested by (.*)$', 'test', 'by', null),
        ('^(.*) asked for a digest$', 'digest_request', 'by', null)
      ) as forms (pattern, code, first, second),
        lateral (select case when first <> '-' then regexp_match(reason, pattern) end as parts) as found
      where reason ~ pattern limit 1), '{"code":"told_before"}') $$;

  -- An alert with the fields that it has gained.
  create function to_alert(body json) returns text language sql as $$
    select left(json_build_object(
      'time_zone', 'UTC', 'runbook_url', null, 'late', false, 'muted', null, 'incident_id', null,
      'continues_alert_id', null, 'snoozed_until', null,
      'labels', case when jsonb_typeof(alert #> '{metadata,labels}') = 'object' and jsonb_typeof(alert #> '{metadata,annotations}') = 'object'
        then alert #> '{metadata,labels}' else jsonb_strip_nulls(jsonb_build_object(
          'alertname', coalesce(alert ->> 'rule_name', alert ->> 'alert_type'), coalesce(alert ->> 'entity_type', 'entity'), alert ->> 'entity_id',
          'severity', alert ->> 'severity', 'service', alert ->> 'service')) end
    )::text, -1) || ',' || substr(ltrim(body::text), 2)
    -- Parsed once, and not again for each field.
    from (select body::jsonb as alert offset 0) as parsed $$;

  -- How release 0.1.0 made the key of a group, and from that the key of its messages.
  create function to_key(bytes bytea) returns uuid language sql immutable as $$ select left(encode(sha256(bytes), 'hex'), 32)::uuid $$;
  create function to_group_key(route uuid, labels text) returns uuid language sql stable as $$
    select to_key(convert_to(route::text, 'UTF8') || '\x00'::bytea || convert_to(labels, 'UTF8')) $$;
  create function to_message_key(key uuid, type text, occasion text) returns uuid language sql stable as $$
    select to_key(convert_to(key::text, 'UTF8') || '\x00'::bytea || convert_to(type, 'UTF8') || '\x00'::bytea || convert_to(occasion, 'UTF8')) $$;

  create function to_block(body text) returns uuid language sql as
    'insert into change_bodies values (gen_random_uuid(), body) returning id';

  create function to_ms(at timestamptz) returns bigint language sql as 'select (extract(epoch from at) * 1000)::bigint';

  -- A name that leads nowhere stays as it is.
  create function to_channel_ids(tenant text, names jsonb) returns jsonb language sql as $$
    select coalesce(jsonb_agg(coalesce(channels.id::text, given) order by place), '[]')
    from jsonb_array_elements_text(names) with ordinality as listed (given, place)
    left join channels on (tenant_id, name) = (tenant, given) $$;`;

const POLICY = `
  update routes set body = (body::jsonb || jsonb_build_object(
    'channels', to_channel_ids(tenant_id, body::jsonb -> 'channels'),
    'escalation', (
      select coalesce(jsonb_agg(step || jsonb_build_object('channels', to_channel_ids(tenant_id, step -> 'channels')) order by place), '[]')
      from jsonb_array_elements(body::jsonb -> 'escalation') with ordinality as steps (step, place)))
    || '{"matchers": [], "fallback": false, "group_interval": null, "group_for": null, "active_hours": [], "muted_hours": [], "routes": []}')::json;
  update silences set body = (body::jsonb || '{"matchers": []}')::json;
  update inhibitions set body = (body::jsonb || '{"source_matchers": [], "target_matchers": []}')::json;
  update channels set fallback = other.id from channels other
  where (other.tenant_id, other.name) = (channels.tenant_id, channels.fallback);
  update tenants set revision = gen_random_uuid();
  insert into inhibition_keys (key, alert_id, tenant_id, is_source)
  select key, alert_id, tenant_id, true from inhibitors order by alert_id;`;

/** Each group that has an open alert or an unsent message becomes an incident, under the group's own key. */
const INCIDENTS = `
  create temporary table members on commit drop as
  select (told.value #>> '{group,key}')::uuid as key, told.value #>> '{group,labels}' as labels, a.key as alert_id, told.key as channel_id
  from known_alerts a, json_each(a.course -> 'told') as told
  where not a.is_resolved and told.value #>> '{group,key}' is not null
  union all
  -- A message that has failed may be weeks old, so it does not count towards today's group.
  select coalesce((
      select to_group_key(id, d.group_labels::text) from routes
      where tenant_id = d.tenant_id and d.status = 'pending'
        and to_message_key(to_group_key(id, d.group_labels::text), d.type, coalesce(d.content ->> 'occasion', '')) = d.group_key),
    d.group_key), d.group_labels::text, d.alert_id, null
  from deliveries d join known_alerts a on a.key = d.alert_id
  where d.status in ('pending', 'failed') and d.group_key is not null and a.is_resolved and a.body is not null
    and d.content ->> 'occasion' is distinct from 'digest';

  insert into incidents (id, key, created_at, number, tenant_id, status, body)
  select key, key, created_at, number, tenant_id, status, json_build_object(
    'id', key, 'tenant_id', tenant_id, 'number', number, 'title', first ->> 'title', 'status', status,
    'priority_level', (array['info', 'standard', 'important', 'critical'])[rank], 'labels', labels,
    'route_id', route_id, 'rule_id', null, 'alert_count', alert_count, 'open_count', open_count, 'assigned_to', null,
    'acknowledged_at', case when status = 'acknowledged' then first -> 'acknowledged_at' end,
    'acknowledged_by', case when status = 'acknowledged' then first -> 'acknowledged_by' end, 'snoozed_until', null,
    'resolved_at', case when status = 'resolved' then first -> 'resolved_at' end, 'resolved_by', null,
    'created_at', first -> 'created_at', 'updated_at', first -> 'updated_at',
    'paging', json_build_object(
      'key', key, 'routeKey', route_id, 'firstAlertId', first -> 'id', 'activeCount', active_count,
      'openedAt', to_ms(created_at), 'raisedAt', to_ms(created_at), 'round', 0,
      'pagedAt', json_strip_nulls(json_build_object(route_id, paged_at)),
      'told', (
        select coalesce(json_object_agg(channel_id, json_build_object('round', 0, 'at', to_ms(created_at), 'status', status)), '{}')
        from unnest(channel_ids) as channel_id)))
  from (
    select key, tenant_id, labels, route_id, channel_ids, alerts.*,
      row_number() over (partition by tenant_id order by alerts.created_at, key) as number,
      case when open_count = 0 then 'resolved' when active_count = 0 then 'acknowledged' else 'active' end as status
    from (
      select key, min(labels)::json as labels, array_agg(distinct alert_id) as alert_ids,
        array_remove(array_agg(distinct channel_id), null) as channel_ids
      from members group by key) as groups,
    lateral (select tenant_id from known_alerts where key = alert_ids[1]) as owner,
    lateral (
      select coalesce(min(id::text), key::text) as route_id from routes
      where routes.tenant_id = owner.tenant_id and to_group_key(id, labels::text) = key) as route,
    lateral (
      select count(*) as alert_count, count(*) filter (where not is_resolved) as open_count,
        count(*) filter (where body ->> 'status' = 'active') as active_count,
        min((body ->> 'created_at')::timestamptz) as created_at,
        max(array_position(array['info', 'standard', 'important', 'critical'], body ->> 'priority_level')) as rank,
        min((course #>> array['legs', route_id, 'startedAt'])::bigint) as paged_at,
        (select body from known_alerts where key = any(alert_ids) order by body ->> 'created_at' limit 1) as first
      from known_alerts where key = any(alert_ids)) as alerts) as gathered;

  insert into incident_alerts select distinct members.key, alert_id, created_at from members join incidents using (key);
  insert into incident_events (incident_id, event)
  select id, json_build_object('at', body -> 'created_at', 'type', 'opened') from incidents;
  insert into incident_counts select tenant_id, count(*) from incidents group by tenant_id;`;

const STREAM = `
  with moved as (delete from stream where position in (select position from stream order by position limit ${ROWS_PER_STEP}) returning *)
  insert into changes (position, created_at, alert_id, tenant_id, kind, line, block)
  select position, created_at, alert_id, tenant_id, case when is_repeat then 'repeat' else 'change' end, 1, to_block(to_alert(body)) from moved
  returning 1`;

/** One that was muted, or may be, is routed again at once, so that it shows by what. */
const ALERTS = `
  with moved as (delete from known_alerts where key in (select key from known_alerts order by key limit ${ROWS_PER_STEP}) returning *),
  logged as (
    insert into changes (created_at, alert_id, tenant_id, kind, line, block)
    select (body ->> 'updated_at')::timestamptz, key, tenant_id, 'other', 1, to_block(to_alert(body)) from moved where body is not null
    returning alert_id, position)
  insert into routed_alerts (id, position, active_position, due_at, deleted_at, tenant_id, status, state)
  select key, position, active_position,
    case when course ->> 'isMuted' is not null or body ->> 'status' = 'acknowledged' then 'epoch' else due_at end,
    deleted_at, tenant_id, coalesce(body ->> 'status', 'resolved'),
    case when body is not null then json_build_object(
      'seen', json_build_object(
        'version', body -> 'version', 'status', body -> 'status',
        'escalation_count', body -> 'escalation_count', 'reopen_count', body -> 'reopen_count'),
      'round', (body ->> 'escalation_count')::int + (body ->> 'reopen_count')::int,
      'call', course -> 'call',
      'since', to_ms((course #>> '{call,timestamp}')::timestamptz),
      'told', (
        select coalesce(jsonb_object_agg(told.key, jsonb_build_object('round', told.value -> 'round') || jsonb_strip_nulls(jsonb_build_object(
          'at', coalesce((
            select to_ms(max(created_at)) from deliveries
            where alert_id = moved.key and channel_id::text = told.key
              and status not in ('held', 'suppressed') and type in ('alert.opened', 'alert.escalated')), 0),
          'incidentId', case when not is_resolved then told.value #> '{group,key}' end,
          'flap', told.value -> 'flap',
          'hasBalanceChanges', told.value -> 'isMirrored',
          'name', case when not exists (select from channels where id::text = told.key) then told.value -> 'name' end))), '{}')
        from json_each(course -> 'told') as told),
      'waiting', (
        select coalesce(json_object_agg(waiting.key, json_strip_nulls(json_build_object(
          'id', value -> 'id', 'changeId', value -> 'changeId', 'type', value -> 'type', 'until', value -> 'until',
          'channel', value #> '{recipient,name}',
          'reason', to_reason(value ->> 'reason', case body ->> 'timing_decision' when 'batch_for_digest' then 'digest' end)))), '{}')
        from json_each(course -> 'waiting') as waiting),
      'pagedAt', (select json_strip_nulls(coalesce(json_object_agg(leg.key, value -> 'startedAt'), '{}')) from json_each(course -> 'legs') as leg),
      'incidentIds', array(select incident_id from incident_alerts where alert_id = moved.key),
      'shown', '{"muted": null, "incident_id": null}'::json) end
  from moved left join logged on alert_id = key
  returning 1`;

const SHARED = `id, serial, position, happened_at, created_at, updated_at, attempts, alert_id, change_id, channel_id, order_key,
  incident_id, message_id, tenant_id, channel, type, occasion, incident_status, status, reason`;

const DELIVERIES = `
  with moved as (delete from deliveries where id in (select id from deliveries order by id limit ${ROWS_PER_STEP}) returning *),
  converted as materialized (
    select moved.id, serial, nextval('change_positions') as position, (content ->> 'timestamp')::timestamptz as happened_at,
      moved.created_at, updated_at, attempts, alert_id, change_id, channel_id, order_key, incident.id as incident_id, message_id,
      moved.tenant_id, channel, type, content ->> 'occasion' as occasion, incident.status as incident_status, moved.status,
      to_reason(reason, content ->> 'occasion') as reason, rank, group_key, sending, accepted_at, trying_since, next_attempt_at,
      fallback_at, last_error, settled,
      coalesce(to_alert(content -> 'data'), (content -> 'digest')::text, content::text) as body
    from moved left join lateral (
      select id, status from incident_alerts join incidents on id = incident_id
      where alert_id = moved.alert_id and moved.group_key is not null and body ->> 'labels' = moved.group_labels::text
      limit 1) as incident on true),
  logged as (
    insert into changes (position, created_at, alert_id, tenant_id, kind, line, block)
    select position, created_at, alert_id, tenant_id, 'other', 1, to_block(body) from converted),
  queued as (
    insert into delivery_queue (${SHARED}, rank, group_key, sending, retries, accepted_at, trying_since, next_attempt_at, fallback_at, last_error, settled)
    select ${SHARED}, rank, group_key, sending, 0, accepted_at, trying_since, next_attempt_at, fallback_at, last_error, settled
    from converted where status in ('held', 'pending', 'failed')),
  ended as (insert into delivery_log (${SHARED}) select ${SHARED} from converted where status in ('sent', 'suppressed'))
  select 1 from moved limit 1`;

/** What release 0.1.0 stored, moved into the tables of `alertPath`. */
export const movedRows: Migrations = {
  'notification-006': FUNCTIONS + POLICY + INCIDENTS,
  'notification-007': { step: STREAM },
  'notification-008': { step: ALERTS },
  'notification-009': { step: DELIVERIES },
  'notification-010': `
    drop table known_alerts, inhibitors, windows, deliveries, stream, stream_head;
    drop function to_reason, to_alert, to_block, to_ms, to_channel_ids, to_key, to_group_key, to_message_key;`,
};

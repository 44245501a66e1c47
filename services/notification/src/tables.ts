import type {
  Alert,
  Attempt,
  ChannelHealth,
  ChannelType,
  DigestPeriod,
  DigestSchedule,
  Incident,
  IncidentEvent,
  Inhibition,
  JsonObject,
  Occasion,
  Route,
  Silence,
  Template,
} from '@tocsin/contracts';
import type { Generated } from 'kysely';
import type { BalanceThread } from './balances/sequence';
import type { Settled } from './channels/channel';
import type { IncidentState } from './incidents/incident';
import type { Addresser } from './outbound/targets';
import type { Flap } from './routing/flaps';
import type { Reason } from './routing/reasons';
import type { RoutingState } from './routing/state';

export interface Owned {
  id: string;
  tenant_id: string;
  created_at: Date;
  updated_at: Date;
}

interface Keyed {
  key: string;
  touched_at: Date;
}

type Body<Shown> = Omit<Shown, keyof Owned>;

/** What a delivery has in the queue and in the log alike. */
interface DeliveryRow extends Owned {
  serial: Generated<number>;
  alert_id: string | null;
  /** That of its entry in `changes`. */
  position: number;
  change_id: string;
  channel_id: string | null;
  /** The channel's name at the time. */
  channel: string;
  type: string;
  occasion: Occasion | null;
  happened_at: Date;
  incident_id: string | null;
  incident_status: Incident['status'] | null;
  order_key: string;
  reason: Reason;
  message_id: string | null;
  attempts: number;
}

export interface Tables {
  tenants: Keyed & { revision: string };
  channels: Owned & {
    name: string;
    former_names: string[];
    type: ChannelType;
    target: string;
    addressed_by: Addresser;
    sealed_config: string;
    options: JsonObject;
    rate_limit_key: string;
    template: Template | null;
    /** A channel's id. */
    fallback: string | null;
    fallback_after: string;
    digest: DigestSchedule | null;
    alerts_shown: number;
    max_retries: number | null;
    health: Omit<ChannelHealth, 'paused_until'>;
    paused_until: Date | null;
  };
  routes: Owned & { body: Body<Route> };
  silences: Owned & { body: Omit<Body<Silence>, 'status'>; ends_at: Date | null };
  inhibitions: Owned & { body: Body<Inhibition> };

  changes: {
    position: Generated<number>;
    tenant_id: string;
    alert_id: string | null;
    /** The stream sends a `change`, a `repeat` to those who ask for it, and no `other`. */
    kind: 'change' | 'repeat' | 'other';
    block: string;
    line: number;
    created_at: Date;
  };
  change_bodies: { id: string; lines: string };
  routed_alerts: {
    id: string;
    tenant_id: string;
    status: Alert['status'];
    state: RoutingState | null;
    position: number | null;
    active_position: number | null;
    due_at: Date | null;
    muted_by: string | null;
    terms: number[] | null;
    deleted_at: Date | null;
  };
  inhibition_keys: {
    serial: Generated<number>;
    key: string;
    alert_id: string;
    tenant_id: string;
    is_source: boolean;
  };
  flaps: Keyed & { flap: Flap };
  balance_threads: Keyed & { thread: BalanceThread | null; release_at: Date | null };

  incidents: Pick<Incident, 'id' | 'tenant_id' | 'number' | 'status' | 'assigned_to'> & {
    key: string;
    snoozed_until: Date | null;
    created_at: Date;
    body: IncidentState;
  };
  incident_counts: { tenant_id: string; count: number };
  incident_alerts: { incident_id: string; alert_id: string; joined_at: Date };
  incident_events: { serial: Generated<number>; incident_id: string; event: IncidentEvent };

  delivery_queue: DeliveryRow & {
    status: 'held' | 'pending' | 'failed';
    rank: number;
    group_key: string | null;
    sending: boolean;
    retries: number;
    accepted_at: Date | null;
    trying_since: Date;
    next_attempt_at: Date | null;
    fallback_at: Date | null;
    last_error: string | null;
    settled: Settled | null;
  };
  delivery_log: DeliveryRow & {
    status: 'sent' | 'suppressed';
    last_attempt: Omit<Attempt, 'outcome'> | null;
  };
  attempts: Omit<Attempt, 'at'> & { delivery_id: string; at: Date };
  rate_limits: Keyed & { opens_at: Date | null; clear_at: Date | null };
  digest_subscriptions: {
    channel_id: string;
    period: DigestPeriod;
    subscribed_at: Date;
    covered_until: Date | null;
  };
}

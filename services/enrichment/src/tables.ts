import type {
  Alert,
  DeliveryOutcome,
  JsonObject,
  Playbook,
  RuleEnding,
  TenantSettings,
  TimelineEntry,
} from '@tocsin/contracts';
import type { ChainTables } from './chains/tables';
import type { SummaryTables } from './summaries/tables';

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

/** What is remembered of one fingerprint, so that its detections can arrive in any order. */
export interface FiringState {
  /** The sender of ready-made alerts. The state without one takes the resolves that name none, and all else. */
  service: string;
  /** Its newest alert. */
  alert_id: string | null;
  is_firing: boolean;
  episode: number;
  fired_order: number;
  ended_order: number;
  /** The last episode that has ended, if the sender's resolves say which. */
  ended_episode: number | null;
  /** A resolve that found nothing firing, kept for the firing that it may have overtaken. */
  early_resolution: Partial<Alert> | null;
  /** When it ends, unless its sender repeats it. */
  expires_at: number | null;
  /** For a metric rule, the latest days that have had an alert. */
  days: string[];
}

/** How each delivery of an alert stands, by its id. */
export type Outcomes = Record<string, Pick<DeliveryOutcome, 'attempts' | 'error'>>;

/** How far the enrichment of a tenant's stored alerts has come. */
export interface Progress {
  include_resolved: boolean;
  /** The tenant's hours or zone have changed, so the alerts that are held need a new time. */
  has_new_hours?: boolean;
  after?: { created_at: string; serial: number };
}

export interface Tables extends ChainTables, SummaryTables {
  alerts: Facets &
    Pick<Alert, 'id' | 'subject' | 'continues_alert_id' | 'error_msg' | 'muted' | 'incident_id'> & {
      serial: number;
      key: string;
      is_open: boolean;
      rule_generation: number | null;
      assigned_to: string | null;
      words: string | null;
      created_at: Date;
      last_detected_at: Date;
      escalate_at: Date | null;
      snoozed_until: Date | null;
      impact: string | null;
      savings: string | null;
      response_seconds: number | null;
      resolution_seconds: number | null;
      outcomes: Outcomes | null;
      routing_order: number | null;
    };
  alert_bodies: {
    id: string;
    body: Partial<Alert>;
    timeline: TimelineEntry[] | null;
    logs: JsonObject[] | null;
  };
  alert_counts: Facets & { count: number; is_compact: boolean };
  fingerprints: {
    key: string;
    tenant_id: string | null;
    touched_at: Date;
    expires_at: Date | null;
    states: Partial<FiringState>[];
  };
  rule_endings: Omit<RuleEnding, 'tenant_id'> & { ended_at: Date };
  settings: {
    tenant_id: string;
    body: TenantSettings;
    revision: string;
    cleanup_at: Date | null;
    progress: Progress | null;
  };
  playbooks: { id: string; tenant_id: string; created_at: Date; body: Playbook };
  watermark: { is_only: boolean; at: Date; previous: Date };
}

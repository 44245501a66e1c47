import type { Alert, Mute, NoticeType } from '@tocsin/contracts';
import type { IncidentState } from '../incidents/incident';
import type { IncidentSet } from '../incidents/incident-set';
import type { Notice } from '../messages/message';
import type { Policy } from '../policy/policy';
import type { Recipient } from '../policy/recipients';
import type { Flap } from './flaps';
import type { Reason } from './reasons';

/** What a channel has heard of an alert. */
export interface Told {
  /** Null when it knows only that the alert is flapping. */
  round: number | null;
  at: number;
  /** The incident in which it heard, and hears the rest. */
  incidentId?: string;
  /** Whether the flapping notice was about this alert, or about an earlier one. */
  flap?: 'notice' | 'damped';
  /** It has had the changes of balance in place of the alert. */
  hasBalanceChanges?: boolean;
  /** For a channel that did not exist: by this it is known again once it does. */
  name?: string;
}

/** A delivery that is held or was suppressed, remembered so that it is logged once. */
export interface Waiting {
  id: string;
  changeId: string;
  type: NoticeType;
  reason: Reason;
  /** For a held one. */
  until?: number;
  channel: string;
}

/** What routing remembers of one alert. Records are by channel id unless they say otherwise. */
export interface RoutingState {
  seen: Pick<Alert, 'version' | 'status' | 'escalation_count' | 'reopen_count'> & {
    snoozed_until?: string;
  };
  /** Rises each time the alert calls for attention afresh. */
  round: number;
  /** The latest such call, and when routing learnt of it. */
  call: Pick<Notice, 'type' | 'timestamp' | 'occasion'>;
  since: number;
  told: Record<string, Told>;
  waiting: Record<string, Waiting>;
  /** By the key of a route: when that first paged for it. Escalation steps and reminders count from there. */
  pagedAt: Record<string, number>;
  incidentIds: string[];
  /** As enrichment was last told. */
  shown: Pick<Alert, 'muted' | 'incident_id'>;
}

export interface Muting {
  mute?: Mute;
  /** When a silence that matches next starts or ends. */
  changesAt: number;
}

/** What lies around one tenant's alerts at one moment. Routing an alert changes `incidents` and `flaps`. */
export interface RoutingContext {
  now: number;
  policy: Policy;
  findMute(alert: Alert): Muting;
  incidents: IncidentSet;
  /** By thread. */
  flaps: Map<string, Flap>;
}

/** All that a stage may look at. Stages change nothing. */
export interface Routing {
  now: number;
  policy: Policy;
  alert: Alert;
  state: RoutingState;
  /** Those that the alert is in. */
  incidents: readonly IncidentState[];
  mute?: Mute;
  flap?: Flap;
}

/** What one channel is to hear of one alert, or why it is not to. */
export interface Decision {
  channel: Recipient;
  notice: Pick<Notice, 'type' | 'timestamp' | 'occasion'>;
  /** Tells it from other notices of its type in the same round. */
  turn?: string;
  /** `omitted` is not even logged. */
  status: 'pending' | 'held' | 'suppressed' | 'omitted';
  reason: Reason;
  /** Now, if left out. */
  dueAt?: number;
  incident?: IncidentState;
  /** What the channel knows afterwards, if that changes. */
  told?: Told;
}

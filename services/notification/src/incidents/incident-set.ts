import type { IncidentEvent } from '@tocsin/contracts';
import { isoTime } from '@tocsin/runtime';
import { describeChange, type IncidentState } from './incident';

/** The incidents that one transaction works on, and what it has done to them. */
export class IncidentSet {
  readonly changed = new Map<string, IncidentState>();
  readonly events: (IncidentEvent & { incident_id: string })[] = [];
  readonly joins: { incident_id: string; alert_id: string }[] = [];
  /** Those that page again or through other alerts, so that all their active alerts must be looked at. */
  readonly restarted = new Set<string>();
  private readonly byId = new Map<string, IncidentState>();
  private readonly newestByKey = new Map<string, string>();

  /** `stored` is in order of number. `counts` has how many incidents each tenant has had. */
  constructor(
    stored: readonly IncidentState[],
    readonly counts: Map<string, number>,
    private readonly now: number,
  ) {
    for (const incident of stored) this.add(incident);
  }

  get(id: string | undefined): IncidentState | undefined {
    return id === undefined ? undefined : this.byId.get(id);
  }

  getAll(ids: readonly string[]): IncidentState[] {
    return ids.flatMap((id) => this.byId.get(id) ?? []);
  }

  findNewest(key: string): IncidentState | undefined {
    return this.get(this.newestByKey.get(key));
  }

  takeNumber(tenant: string): number {
    const number = (this.counts.get(tenant) ?? 0) + 1;
    this.counts.set(tenant, number);
    return number;
  }

  /** `event` is what a person has done. Without one, the timeline gets what the change shows. */
  put(incident: IncidentState, event = describeChange(this.get(incident.id), incident)): IncidentState {
    const { id } = incident;
    const [before, at] = [this.get(id), isoTime(this.now)];
    const after = { ...incident, updated_at: at };
    if (before) this.byId.set(id, after);
    else this.add(after);
    this.changed.set(id, after);
    if (event) this.events.push({ ...event, at, incident_id: id });
    const hasLostSpeaker = before?.paging.speakerId && !after.paging.speakerId;
    if (after.status === 'active' && (before?.status === 'acknowledged' || hasLostSpeaker))
      this.restarted.add(id);
    return after;
  }

  private add(incident: IncidentState): void {
    this.byId.set(incident.id, incident);
    this.newestByKey.set(incident.paging.key, incident.id);
  }
}

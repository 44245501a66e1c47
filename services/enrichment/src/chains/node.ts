import { type Alert, type ChainType, durationMs, subjectId } from '@tocsin/contracts';
import { digestOf, unique } from '@tocsin/runtime';
import type { Profile } from '../tenants/profiles';

export interface WantedCause {
  key: string;
  within_ms: number;
}

/** What chaining needs to know of an alert, and its place. Times are in milliseconds. */
export interface ChainNode {
  id: string;
  serial: number;
  tenant_id: string;
  type: string;
  opened_at: number;
  window_ms: number;
  previous_id: string | null;
  /** Shared by the alerts about one entity. */
  entity_key: string | null;
  /** What its effects have in their `causes`. */
  cause_key: string | null;
  causes: WantedCause[];
  chain_id: string;
  depth: number;
  parent_id: string | null;
  link: ChainType | null;
  /** A cause that was opened by this time can still become its parent. */
  adoptable_until: number | null;
}

/** A node with what keeps changing about its alert. */
export interface LiveNode extends ChainNode {
  is_resolved: boolean;
  last_detected_at: number;
}

/** Nearly every alert is about these, so they would chain everything. */
const BROAD_SCOPES = new Set<string | null>(['tenant', 'global', 'index']);

export function identifyEntity({ tenant_id, scope, entity_type, entity_id }: Alert): string | null {
  if (entity_type === null || entity_id === null || BROAD_SCOPES.has(scope ?? entity_type)) return null;
  return digestOf(tenant_id, entity_type, entity_id);
}

function causeKey(tenant: string, type: string, entityId: string): string {
  return digestOf(tenant, type.toLowerCase(), entityId);
}

function causesOf(alert: Alert, profile: Profile): WantedCause[] {
  return (profile.playOf(alert.alert_type)?.play.caused_by ?? []).flatMap(({ type, match, within }) => {
    const named = [match === undefined ? alert.entity_id : alert.metadata[match]].flat();
    const within_ms = durationMs(within ?? profile.settings.chains.window);
    const ids = unique(named.flatMap((value) => subjectId.safeParse(value).data ?? []));
    return ids.map((id) => ({ key: causeKey(alert.tenant_id, type, id), within_ms }));
  });
}

function isNamedAsCause({ alert_type }: Alert, { playbooks }: Profile): boolean {
  const own = alert_type.toLowerCase();
  return playbooks.some(({ types }) =>
    Object.values(types).some(({ caused_by }) => caused_by.some(({ type }) => type.toLowerCase() === own)),
  );
}

/** Whether a playbook makes it an effect or a cause. */
export function hasCausalRole(alert: Alert, profile: Profile): boolean {
  return causesOf(alert, profile).length > 0 || (alert.entity_id !== null && isNamedAsCause(alert, profile));
}

/** The node with no parent, waiting for its causes for as long as their windows allow. */
export function asRoot<Node extends Pick<ChainNode, 'id' | 'opened_at' | 'causes'>>(
  node: Node,
): Node & Pick<ChainNode, 'chain_id' | 'depth' | 'parent_id' | 'link' | 'adoptable_until'> {
  const longest = node.causes.reduce((most, { within_ms }) => Math.max(most, within_ms), 0);
  const adoptable_until = longest > 0 ? node.opened_at + longest : null;
  return { ...node, chain_id: node.id, depth: 1, parent_id: null, link: null, adoptable_until };
}

export function nodeOf(alert: Alert, serial: number, profile: Profile): LiveNode {
  const { id, tenant_id, alert_type, entity_id } = alert;
  return asRoot({
    id,
    serial,
    tenant_id,
    type: alert_type.toLowerCase(),
    opened_at: Date.parse(alert.created_at),
    window_ms: durationMs(profile.settings.chains.window),
    previous_id: alert.previous_alert_id,
    entity_key: identifyEntity(alert),
    cause_key: entity_id === null ? null : causeKey(tenant_id, alert_type, entity_id),
    causes: causesOf(alert, profile),
    is_resolved: alert.status === 'resolved',
    last_detected_at: Date.parse(alert.last_detected_at),
  });
}

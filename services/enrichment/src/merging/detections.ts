import {
  type AcceptedAlert,
  type Alert,
  type Claim,
  consequence,
  decimal,
  DEFAULT_SEVERITY,
  durationMs,
  type Finding,
  isJsonObject,
  type JsonObject,
  ownMetadata,
  type Play,
  readSeverity,
  type Severity,
  subjectId,
} from '@tocsin/contracts';
import { digestOf } from '@tocsin/runtime';
import type { Facts, Sighting } from '../alerts/lifecycle';
import { NO_ACTION, orchestrationOf } from '../context/orchestration';
import { smartActionOf } from '../describing/actions';
import { Clues } from '../describing/clues';
import { keepLabels, readRunbookUrl } from '../describing/labels';
import type { Profile } from '../tenants/profiles';

/** A finding or a ready-made alert, in the one form that merging knows. */
export interface Detection extends Sighting {
  /** For a key that has one alert and never another. */
  alertId?: string;
  order: number;
  episode: number;
  /** Present when the condition has ended: what to note on the alerts that this resolves. */
  resolution?: Partial<Alert>;
  /** It only says that its alert is still firing, so joining that alert changes nothing. */
  isReminder?: boolean;
  /** Whether it belongs to `latest`, the key's newest alert, which was last seen in `episode`. */
  joins(latest: Alert, episode: number, now: number): boolean;
}

export function fromFinding(finding: Finding): Detection {
  const {
    key,
    order,
    episode,
    at: time,
    quiet_ms,
    evidence,
    details,
    alert_id,
    i18n,
    outcome,
    ...named
  } = finding;
  const { level, observed, message } = finding;
  const at = Date.parse(time);
  const metadata = { ...evidence, i18n };
  const facts: Facts = {
    ...named,
    ...details,
    channel_ids: finding.channel_ids,
    item_type: 'alert',
    service: 'tocsin',
    labels: keepLabels({
      alertname: finding.rule_name ?? finding.alert_type,
      service: 'tocsin',
      ...(finding.kind === 'log' && finding.scope !== 'index' && isJsonObject(evidence.group)
        ? evidence.group
        : { [finding.scope]: finding.subject }),
      severity: finding.severity,
      ...finding.labels,
    }),
    runbook_url: readRunbookUrl(finding.runbook_url),
    metadata,
    entity_type: finding.scope,
    entity_id: finding.subject,
    smart_actions: [],
    orchestrator_context: NO_ACTION,
    looked_up: null,
    enrichment_notes: [],
  };
  return {
    key: digestOf(finding.tenant_id, 'finding', key),
    alertId: alert_id,
    order,
    episode,
    at,
    facts,
    value: observed,
    resolution: level === 'ok' ? { level, observed, message, metadata, outcome: outcome ?? null } : undefined,
    joins({ resolved_at, resolved_by, acknowledged_at, level: latestLevel }, latestEpisode) {
      // A repeat that was on its way while a person resolved the alert is no news.
      const isRepeat = episode === latestEpisode && level === latestLevel;
      if (resolved_at) return resolved_by !== null && isRepeat && at < Date.parse(resolved_at);
      if (episode !== latestEpisode) return false;
      return !acknowledged_at || quiet_ms == null || at < Date.parse(acknowledged_at) + quiet_ms;
    },
  };
}

/** A few keys of the metadata are Tocsin's. What a sender has under them is kept under another name. */
function sendersMetadata(metadata: JsonObject): JsonObject {
  const isOurs = (key: string): boolean => Object.hasOwn(ownMetadata.shape, key);
  if (!Object.keys(metadata).some(isOurs)) return metadata;
  return Object.fromEntries(
    Object.entries(metadata).map(([key, value]) => [isOurs(key) ? `sender_${key}` : key, value]),
  );
}

function entityOf(
  signal: AcceptedAlert,
  play: Play | undefined,
  clues: Clues,
): Pick<Alert, 'entity_type' | 'entity_id'> {
  const entity_id = signal.entity_id ?? (play?.entity && clues.read('', play.entity.key, subjectId)) ?? null;
  return { entity_type: signal.entity_type ?? (entity_id && play?.entity?.type) ?? null, entity_id };
}

function chooseSeverity(
  { severity, severity_word: word }: AcceptedAlert,
  { settings }: Profile,
  clues: Clues,
): Severity {
  if (word === undefined) return severity ?? DEFAULT_SEVERITY;
  const meant = readSeverity(word, settings.severity_words);
  if (!meant)
    clues.note(
      'severity',
      `"${word}" counts as ${DEFAULT_SEVERITY}, since it is not in the setting severity_words`,
    );
  return meant ?? DEFAULT_SEVERITY;
}

export function threadKeyOf({ tenant_id }: Pick<AcceptedAlert, 'tenant_id'>, { fingerprint }: Claim): string {
  return digestOf(tenant_id, 'claim', fingerprint);
}

/** Such an alert lasts for as long as its sender says so, whatever the tenant's limits on merging. */
function claimed(signal: AcceptedAlert, claim: Claim): Pick<Detection, 'key' | 'isReminder' | 'joins'> {
  return { key: threadKeyOf(signal, claim), isReminder: true, joins: ({ status }) => status !== 'resolved' };
}

export function fromReadyMade(signal: AcceptedAlert, profile: Profile): Detection {
  const { tenant_id, type: alert_type, title } = signal;
  const { window, max_occurrences } = profile.settings.merging;
  const play = profile.playOf(alert_type)?.play;
  const metadata = sendersMetadata(signal.metadata ?? {});
  const clues = new Clues(metadata);
  if ('sender_metadata' in metadata) clues.note('metadata', 'must be an object');
  const { entity_type, entity_id } = entityOf(signal, play, clues);
  const carried = metadata.orchestrator_actions ?? metadata.orchestrator_context;
  const severity = chooseSeverity(signal, profile, clues);
  const annotations = signal.claim && isJsonObject(metadata.annotations) ? metadata.annotations : {};

  const facts: Facts = {
    tenant_id,
    kind: 'alert',
    alert_type,
    title,
    metadata,
    entity_type,
    entity_id,
    subject: entity_id,
    rule_id: null,
    rule_name: null,
    scope: null,
    level: null,
    observed: null,
    threshold: null,
    channels: [],
    item_type: signal.item_type ?? 'alert',
    service: signal.service ?? 'external',
    severity,
    labels: keepLabels(
      signal.claim
        ? metadata.labels
        : {
            alertname: alert_type,
            service: 'external',
            [entity_type ?? 'entity']: entity_id,
            ...(signal.service && { service: signal.service }),
            severity,
            ...signal.labels,
          },
    ),
    runbook_url: readRunbookUrl(signal.runbook_url ?? annotations.runbook_url, clues),
    message: signal.message ?? '',
    smart_actions: (signal.actions ?? []).map((action) =>
      smartActionOf(
        action,
        'signal',
        clues.checked('actions.consequence', consequence.nullish(), action.consequence),
      ),
    ),
    orchestrator_context:
      orchestrationOf(carried, { alert_type, entity_id }, clues, 'metadata.orchestrator_actions') ??
      NO_ACTION,
    looked_up: null,
    enrichment_notes: clues.notes,
  };
  return {
    key: signal.fingerprint
      ? digestOf(tenant_id, 'own', signal.fingerprint)
      : entity_id
        ? digestOf(tenant_id, 'entity', alert_type, entity_type ?? '', entity_id)
        : digestOf(tenant_id, 'title', alert_type, title),
    order: signal.order,
    episode: 0,
    at: Date.parse(signal.timestamp),
    facts,
    value: play?.trend_key ? clues.read('', play.trend_key, decimal) : decimal.safeParse(metadata.value).data,
    resolution: signal.status === 'resolved' ? { resolution_notes: signal.message ?? null } : undefined,
    joins: (latest, _episode, now) =>
      latest.status !== 'resolved' &&
      (max_occurrences === 0 || latest.occurrence_count < max_occurrences) &&
      now - Date.parse(latest.created_at) < durationMs(window),
    ...(signal.claim && claimed(signal, signal.claim)),
  };
}

export function fromExpiry(signal: AcceptedAlert, profile: Profile): Detection {
  return { ...fromReadyMade(signal, profile), resolution: { outcome: 'expired' } };
}

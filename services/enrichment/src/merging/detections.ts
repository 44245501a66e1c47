import {
  type AcceptedAlert,
  type Alert,
  consequence,
  decimal,
  DEFAULT_SEVERITY,
  type Finding,
  findOutcomeText,
  isRunOrDay,
  type JsonObject,
  metricEntity,
  ownMetadata,
  type Play,
  readSeverity,
  type Severity,
  subjectId,
} from '@tocsin/contracts';
import { digestOf, extended } from '@tocsin/runtime';
import type { Facts, Occurrence } from '../alerts/lifecycle';
import { NO_ACTION, orchestrationOf } from '../context/orchestration';
import { smartActionOf } from '../describing/actions';
import { MetadataReader } from '../describing/metadata';
import {
  keepLabels,
  makeLabels,
  OWN_SERVICE,
  readAnnotatedRunbook,
  readRunbookUrl,
  UNNAMED_SERVICE,
} from '../describing/labels';
import type { Profile } from '../tenants/profiles';

/** A finding or a ready-made alert, in the one form that merging knows. */
export interface Detection extends Occurrence {
  /** With the key, it makes the fingerprint. Empty where the key says it all, or for a resolve of every service. */
  service: string;
  /** Tells a late detection of a fingerprint from a new one. */
  order: number;
  /** A later episode has a higher number. A resolve ends the episodes up to this one, or with null any. */
  episode: number | null;
  /** Present when the condition has ended: what to note on the alerts that this resolves. */
  resolution?: Partial<Alert>;
  /** Present when its sender keeps sending it, as Prometheus does, so that a repeat is no new occurrence. */
  resent?: { ends_at: number | null };
  /** Present for a run of a log rule or a day of a metric rule, each of which has an alert of its own. */
  run?: { thread_id: string; alert_id?: string; day?: string };
}

/** What the runs or days of one rule and subject have in common. */
function identifySeries({ tenant_id, kind, rule_id, subject, details }: Finding): string {
  const entity = metricEntity.keyof().options.map((field) => (kind === 'metric' && details?.[field]) || '');
  return digestOf(tenant_id, 'series', rule_id ?? '', subject ?? '', ...entity);
}

export function fromFinding(finding: Finding): Detection {
  const {
    key,
    order,
    episode,
    at,
    late,
    generation,
    evidence,
    details,
    alert_id,
    i18n,
    outcome = null,
    ...named
  } = finding;
  const { kind, level, observed, message } = finding;
  const metadata = extended(evidence, { i18n });
  const facts: Facts = {
    channel_ids: finding.channel_ids,
    ...named,
    ...details,
    rule_generation: finding.rule_id ? (generation ?? 0) : null,
    item_type: 'alert',
    service: OWN_SERVICE,
    labels: {},
    runbook_url: readRunbookUrl(finding.runbook_url),
    metadata,
    entity_type: finding.scope,
    entity_id: finding.subject,
    smart_actions: [],
    orchestrator_context: NO_ACTION,
    looked_up: null,
    enrichment_notes: [],
  };
  facts.labels = makeLabels(facts, finding.labels);
  // Each generation of a rule has fingerprints of its own, so that the end of one cannot touch the next.
  const inGeneration = (id: string): string => (generation ? digestOf(id, generation) : id);
  const thread_id = inGeneration(digestOf(finding.tenant_id, 'finding', key));
  const isRun = isRunOrDay(kind, evidence);
  // Where an outcome has a note of its own the condition may still hold, so the alert keeps its last figures.
  const figures = findOutcomeText(outcome) ? {} : { level, observed, message, metadata };
  const resolution = isRun ? { resolution_notes: message, outcome } : { ...figures, outcome };
  return {
    key: isRun ? inGeneration(identifySeries(finding)) : thread_id,
    service: '',
    order,
    episode: level === 'ok' ? null : episode,
    at: Date.parse(at),
    facts,
    value: observed,
    late,
    resolution: level === 'ok' ? resolution : undefined,
    run: isRun ? { thread_id, alert_id, day: details?.metric_date } : undefined,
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
  reader: MetadataReader,
): Pick<Alert, 'entity_type' | 'entity_id'> {
  const entity_id = signal.entity_id ?? (play?.entity && reader.read('', play.entity.key, subjectId)) ?? null;
  return { entity_type: signal.entity_type ?? (entity_id && play?.entity?.type) ?? null, entity_id };
}

function chooseSeverity(signal: AcceptedAlert, { settings }: Profile, reader: MetadataReader): Severity {
  const { severity, severity_word: word = severity ? undefined : signal.labels?.severity } = signal;
  if (word === undefined) return severity ?? DEFAULT_SEVERITY;
  const meant = readSeverity(word, settings.severity_words);
  if (!meant)
    reader.note(
      'severity',
      `"${word}" counts as ${DEFAULT_SEVERITY}, since it is not in the setting severity_words`,
    );
  return meant ?? DEFAULT_SEVERITY;
}

function readTrendValue(
  { value }: JsonObject,
  play: Play | undefined,
  reader: MetadataReader,
): string | undefined {
  if (play?.trend_key) return reader.read('', play.trend_key, decimal);
  return value === undefined ? undefined : decimal.safeParse(value).data;
}

/** The fingerprint, and where the signal stands among those that have the same. */
function placeSignal(
  signal: AcceptedAlert,
  { entity_type, entity_id }: Facts,
): Pick<Detection, 'key' | 'service' | 'episode' | 'resent'> {
  const { tenant_id, type, fingerprint, claim: sent } = signal;
  const isResolve = signal.status === 'resolved';
  if (sent) {
    const { starts_at, ends_at } = sent;
    const episode = Math.max(starts_at ?? 0, isResolve ? (ends_at ?? 0) : 0);
    return { key: digestOf(tenant_id, 'claim', sent.fingerprint), service: '', episode, resent: { ends_at } };
  }
  const episode = isResolve ? null : 0;
  if (fingerprint) return { key: digestOf(tenant_id, 'own', fingerprint), service: '', episode };
  const key = entity_id
    ? digestOf(tenant_id, 'entity', type, entity_type ?? '', entity_id)
    : digestOf(tenant_id, 'title', type, signal.title);
  return { key, service: signal.service ?? (isResolve ? '' : UNNAMED_SERVICE), episode };
}

export function fromReadyMade(signal: AcceptedAlert, profile: Profile): Detection {
  const { tenant_id, type: alert_type, title } = signal;
  const play = profile.playOf(alert_type)?.play;
  const metadata = sendersMetadata(signal.metadata ?? {});
  const reader = new MetadataReader(metadata);
  if ('sender_metadata' in metadata) reader.note('metadata', 'must be an object');
  const { entity_type, entity_id } = entityOf(signal, play, reader);
  const carried = metadata.orchestrator_actions ?? metadata.orchestrator_context;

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
    rule_generation: null,
    scope: null,
    level: null,
    observed: null,
    threshold: null,
    channels: [],
    item_type: signal.item_type ?? 'alert',
    service: signal.service ?? UNNAMED_SERVICE,
    severity: chooseSeverity(signal, profile, reader),
    labels: {},
    runbook_url: signal.claim
      ? readAnnotatedRunbook(metadata, reader)
      : readRunbookUrl(signal.runbook_url, reader),
    message: signal.message ?? '',
    smart_actions: (signal.actions ?? []).map((action) =>
      smartActionOf(
        action,
        'signal',
        reader.checked('actions.consequence', consequence.nullish(), action.consequence),
      ),
    ),
    orchestrator_context:
      orchestrationOf(carried, { alert_type, entity_id }, reader, 'metadata.orchestrator_actions') ??
      NO_ACTION,
    looked_up: null,
    enrichment_notes: reader.notes,
  };
  facts.labels = signal.claim ? keepLabels(metadata.labels) : makeLabels(facts, signal.labels);
  return {
    order: signal.order,
    at: Date.parse(signal.timestamp),
    facts,
    value: readTrendValue(metadata, play, reader),
    resolution:
      signal.status === 'resolved'
        ? { resolution_notes: signal.claim ? null : (signal.message ?? null) }
        : undefined,
    ...placeSignal(signal, facts),
  };
}

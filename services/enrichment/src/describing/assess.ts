import { Exact, type JsonObject, type TrendContext, type UrgencyContext } from '@tocsin/contracts';
import { createMemo, extended } from '@tocsin/runtime';
import type { StoredAlert } from '../alerts/versions';
import type { Profile } from '../tenants/profiles';
import { cancelActionsOf } from './actions';
import { classify } from './classify';
import { MetadataReader, share } from './metadata';
import { agencyOf, impactOf, urgencyOf } from './factors';
import { actionsOf, translationOf, wordsOf } from './playing';
import { weigh } from './priority';
import { sentPointsOf, trendOf } from './trend';

/** When, and by whose settings, something happens to an alert. */
export interface Moment {
  now: number;
  profile: Profile;
}

type Worked =
  | 'type_class'
  | 'business_impact'
  | 'urgency_context'
  | 'user_agency'
  | 'trend_context'
  | 'priority_breakdown'
  | 'language'
  | 'time_zone';
type Rated = 'priority_score' | 'priority_level' | 'confidence_score' | 'ai_reasoning_summary';
type Placed = 'timing_decision' | 'scheduled_send_time' | 'placement' | 'summary';

/** An alert as its signals describe it. */
export type Draft = Omit<StoredAlert, Worked | Rated | Placed>;
export type Assessed = Omit<StoredAlert, Rated | Placed>;

const DEFAULT_CONFIDENCE = 0.8;

const toPercent = createMemo<number, number>(1000);

/** What a playbook's texts, links and conditions can refer to. */
function paramsOf(
  draft: Draft,
  known: JsonObject,
  { deadline, time_until_deadline_hours }: UrgencyContext,
): JsonObject {
  const { details, status: action_status, ...action } = draft.orchestrator_context;
  const { title, message, entity_id, subject, observed, threshold, occurrence_count, severity } = draft;
  const given = Object.entries({
    entity_id,
    subject,
    observed,
    threshold,
    deadline,
    time_until_deadline_hours,
  });
  return {
    ...{ ...known, ...details, ...action, action_status, title, message, occurrence_count, severity },
    ...Object.fromEntries(given.filter(([, value]) => value != null)),
  };
}

/**
 * Works out all that follows from an alert's facts, up to its base score. It starts from the sender's
 * own words and actions, so it can be done again to a stored alert. Wording comes last, and sees the rest.
 */
export function assess(stored: Draft, points: TrendContext['points'], { now, profile }: Moment): Assessed {
  const { settings } = profile;
  const { language } = settings;
  const draft = stored.original ? extended(stored, stored.original) : stored;
  const { severity, orchestrator_context: orchestration, metadata } = draft;
  const known = draft.looked_up ? extended(draft.looked_up, metadata) : metadata;
  const reader = new MetadataReader(known, [...draft.enrichment_notes]);
  const played = profile.playOf(draft.alert_type);

  const impact = impactOf(reader, severity);
  const urgency = urgencyOf(reader, draft, { now, language });
  const sentPoints = sentPointsOf(reader);
  const type_class = classify(draft, { reader, play: played?.play, hasSentTrend: sentPoints !== undefined });

  const stage = played && {
    ...played,
    params: paramsOf(draft, known, urgency.context),
    voice: settings,
    reader,
  };
  const actions = [
    ...draft.smart_actions.filter(({ source }) => source === 'signal'),
    ...(stage ? actionsOf(stage) : []),
  ];
  const agency = agencyOf(reader, type_class, actions, urgency.score);
  const confidence =
    orchestration.confidence ??
    reader.read('', 'confidence', share) ??
    (draft.kind === 'alert' ? DEFAULT_CONFIDENCE : 1);
  const factors = {
    business_impact: impact.score,
    urgency: urgency.score,
    user_agency: agency.score,
    confidence: toPercent(confidence, () => new Exact(confidence).times(100).toNumber()),
  };

  const ownI18n = draft.original ? draft.original.i18n : metadata.i18n;
  const [own, scripted] = [translationOf(ownI18n, language, reader), stage && wordsOf(stage)];
  const [title, message] = [scripted?.title || own.title, scripted?.message ?? own.message];
  return {
    ...stored,
    title: title ?? draft.title,
    message: message ?? draft.message,
    original:
      (title ?? message) === undefined ? null : { title: draft.title, message: draft.message, i18n: ownI18n },
    language,
    time_zone: settings.time_zone,
    metadata: extended(metadata, { i18n: (ownI18n ?? scripted?.i18n) && { ...ownI18n, ...scripted?.i18n } }),
    type_class,
    business_impact: impact.context,
    urgency_context: urgency.context,
    user_agency: agency.context,
    trend_context: trendOf(sentPoints ?? points, reader),
    smart_actions: [...cancelActionsOf(draft.id, orchestration, language), ...actions],
    priority_breakdown: weigh(factors, { severity, isHandled: orchestration.ai_already_handled }, settings),
    enrichment_notes: reader.notes,
  };
}

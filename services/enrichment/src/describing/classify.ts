import { type Alert, type Play, type TypeClass, typeClass } from '@tocsin/contracts';
import { type MetadataReader, yesOrNo } from './metadata';

const declarable = typeClass.exclude(['escalation']);

/** What the alert asks of its reader. Only time makes an `escalation`, out of an `action_needed`. */
export function classify(
  {
    orchestrator_context,
    severity,
    item_type,
  }: Pick<Alert, 'orchestrator_context' | 'severity' | 'item_type'>,
  { reader, play, hasSentTrend }: { reader: MetadataReader; play: Play | undefined; hasSentTrend: boolean },
): TypeClass {
  if (orchestrator_context.ai_already_handled) return 'prevented_issue';
  if (orchestrator_context.status === 'pending_approval') return 'action_needed';
  const declared = reader.read('', 'type_class', declarable) ?? play?.type_class;
  if (declared) return declared;
  const isPressing = ['high', 'urgent', 'critical'].includes(severity);
  if (isPressing || reader.read('user_agency', 'must_act', yesOrNo)) return 'action_needed';
  if (hasSentTrend) return 'trend_warning';
  return item_type === 'recommendation' || ['info', 'low'].includes(severity)
    ? 'information'
    : 'action_needed';
}

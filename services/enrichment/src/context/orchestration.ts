import {
  actionStatus,
  identifier,
  isJsonObject,
  type JsonObject,
  jsonObject,
  type OrchestratorContext,
  signalTime,
} from '@tocsin/contracts';
import { z } from 'zod';
import { amount, type MetadataReader, share, shortText } from '../describing/metadata';

export const NO_ACTION: OrchestratorContext = { ai_already_handled: false };

const MAX_ACTIONS = 100;

const action = z
  .object({
    ai_already_handled: z.boolean(),
    action_id: identifier(200),
    action_type: shortText,
    action_summary: shortText,
    status: actionStatus,
    executes_at: signalTime,
    cancel_url: z.string().max(2000),
    reasoning: shortText,
    estimated_savings_eur: amount,
    prevented_issue: shortText,
    confidence: share,
    created_at: signalTime,
    details: jsonObject,
    alert_type: z.string(),
    entity_id: identifier(256),
  })
  .partial()
  .refine(({ status, executes_at }) => status !== 'scheduled' || executes_at, {
    path: ['executes_at'],
    error: 'is required for a scheduled action',
  });

function withoutNulls(item: unknown): unknown {
  if (!isJsonObject(item)) return item;
  const named: JsonObject = { action_id: item.id, action_summary: item.summary, ...item };
  return Object.fromEntries(Object.entries(named).filter(([, value]) => value != null));
}

/**
 * The newest action that is about this alert. One that cannot be read is left out whole: taking it
 * for done by mistake would quieten an alert that nobody is dealing with.
 */
export function orchestrationOf(
  actions: unknown,
  about: { alert_type: string; entity_id: string | null },
  reader: MetadataReader,
  source: string,
): OrchestratorContext | undefined {
  const readable = [actions ?? []]
    .flat()
    .slice(0, MAX_ACTIONS)
    .flatMap((item) => reader.checked(source, action, withoutNulls(item)) ?? [])
    .filter(
      ({ action_id, action_type, action_summary, ai_already_handled }) =>
        action_id ?? action_type ?? action_summary ?? ai_already_handled,
    )
    .filter(
      ({ alert_type = about.alert_type }) => alert_type.toLowerCase() === about.alert_type.toLowerCase(),
    )
    .filter(({ entity_id = about.entity_id }) => entity_id === about.entity_id);
  const timeOf = ({ created_at }: { created_at?: string }): number =>
    created_at ? Date.parse(created_at) : 0;
  const newest = readable.sort((a, b) => timeOf(a) - timeOf(b)).at(-1);
  if (!newest) return undefined;

  const { alert_type, entity_id, ...context } = newest;
  const status = context.status ?? (context.executes_at ? 'scheduled' : 'completed');
  return {
    ...context,
    status,
    ai_already_handled: status === 'completed' && context.ai_already_handled !== false,
  };
}

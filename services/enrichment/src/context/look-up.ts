import { type Checked, durationMs, HOUR, isJsonObject, jsonObject } from '@tocsin/contracts';
import { type Context, proxySettings, readSettings } from '@tocsin/runtime';
import { z } from 'zod';
import { MetadataReader } from '../describing/metadata';
import type { Detection } from '../merging/detections';
import type { Tables } from '../tables';
import type { Profile } from '../tenants/profiles';
import { orchestrationOf } from './orchestration';
import { connectOutside, type OutsideService } from './outside-service';

const serviceUrl = z
  .url({ protocol: /^https?$/, error: 'must be a URL such as http://orchestrator:8000' })
  .optional();

export const contextSettings = z.object({
  ...proxySettings.shape,
  TOCSIN_ORCHESTRATOR_URL: serviceUrl,
  TOCSIN_INVENTORY_URL: serviceUrl,
  TOCSIN_PRODUCTION_URL: serviceUrl,
  TOCSIN_CONTEXT_TOKEN: z
    .string()
    .regex(/^[\x21-\x7e]+$/, 'must be printable ASCII without spaces')
    .optional(),
  TOCSIN_CONTEXT_DEADLINE_MS: z.coerce
    .number('must be a whole number from 1 to 10000')
    .int()
    .min(1)
    .max(10_000)
    .default(200),
});

export type Sources = Record<'orchestrator' | 'inventory' | 'production', OutsideService | undefined>;

export function connectSources({ env, clock, own }: Context<Tables>): Sources {
  const settings = readSettings(contextSettings, env);
  const options = {
    deadlineMs: settings.TOCSIN_CONTEXT_DEADLINE_MS,
    token: settings.TOCSIN_CONTEXT_TOKEN,
    proxy: settings,
    clock,
  };
  const at = (url: string | undefined): OutsideService | undefined =>
    url ? own(connectOutside(url, options)) : undefined;
  return {
    orchestrator: at(settings.TOCSIN_ORCHESTRATOR_URL),
    inventory: at(settings.TOCSIN_INVENTORY_URL),
    production: at(settings.TOCSIN_PRODUCTION_URL),
  };
}

/**
 * The detection with what the services know about its entity. All are asked at once, so together
 * they take one deadline. An action that the signal carries spares the orchestrator the question.
 */
export async function withContext(
  detection: Detection,
  sources: Sources,
  profile: Profile,
): Promise<Detection> {
  const { facts } = detection;
  const { tenant_id, alert_type, entity_type, entity_id } = facts;
  const wanted = profile.playOf(alert_type)?.play.lookups ?? [];
  const orchestrator = facts.orchestrator_context.status ? undefined : sources.orchestrator;
  if (detection.resolution || !entity_id || (!orchestrator && wanted.length === 0)) return detection;

  const type = entity_type ?? 'entity';
  const query = { [`${type}_id`]: entity_id, tenant_id, alert_type, entity_type: type, entity_id };
  const lookBackHours = Math.ceil(durationMs(profile.settings.orchestrator.look_back) / HOUR);
  const [recent, ...others] = await Promise.all([
    orchestrator?.ask('/api/internal/recent-actions', { ...query, hours_ago: String(lookBackHours) }),
    ...wanted.map(async (name) => ({
      name,
      answer: await sources[name]?.ask(`/api/internal/${name}`, query),
    })),
  ]);

  const reader = new MetadataReader({}, [...facts.enrichment_notes]);
  const objectIn = (name: string, answer: Checked<unknown> | undefined): object | undefined => {
    if (answer?.ok === false) reader.note(name, answer.reason);
    return answer?.ok && answer.value !== null ? reader.checked(name, jsonObject, answer.value) : undefined;
  };
  const answered = objectIn('orchestrator', recent);
  const actions = isJsonObject(answered) ? answered.actions : undefined;
  const found = others.flatMap(({ name, answer }) => objectIn(name, answer) ?? []);
  return {
    ...detection,
    isContextUnknown: recent?.ok === false,
    facts: {
      ...facts,
      orchestrator_context:
        orchestrationOf(actions, facts, reader, 'orchestrator') ?? facts.orchestrator_context,
      looked_up: found.length > 0 ? Object.fromEntries(found.flatMap((one) => Object.entries(one))) : null,
      enrichment_notes: reader.notes,
    },
  };
}

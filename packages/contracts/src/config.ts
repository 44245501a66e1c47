import { z } from 'zod';
import { featureInput } from './balances';
import { channelInput } from './channels';
import { fieldError } from './check';
import { LIMITS } from './limits';
import { inhibitionInput, silenceInput } from './mutes';
import { playbookInput } from './playbooks';
import { routeInput } from './routing';
import { ruleInput } from './rules';
import { tenantSettingsInput } from './settings';
import { jsonObject, subjectId, tenantId } from './values';

/** The API's body for one item of each section of a config document. */
export const CONFIG_ITEMS = {
  settings: tenantSettingsInput,
  playbooks: playbookInput,
  channels: channelInput,
  routes: routeInput,
  silences: silenceInput,
  inhibitions: inhibitionInput,
  rules: ruleInput,
  features: featureInput,
};

export type ConfigSection = keyof typeof CONFIG_ITEMS;
export type ConfigBody<Section extends ConfigSection> = z.output<(typeof CONFIG_ITEMS)[Section]>;

export const CONFIG_SECTIONS = Object.keys(CONFIG_ITEMS) as ConfigSection[];

/** One document of a file that `tocsin apply` reads. */
export const configDocument = z
  .strictObject({
    tenant: tenantId.describe("By default --tenant, or the key's own"),
    settings: CONFIG_ITEMS.settings,
    playbooks: z.array(CONFIG_ITEMS.playbooks),
    channels: z.array(CONFIG_ITEMS.channels),
    routes: z.array(CONFIG_ITEMS.routes),
    silences: z.array(CONFIG_ITEMS.silences),
    inhibitions: z.array(CONFIG_ITEMS.inhibitions),
    rules: z.array(CONFIG_ITEMS.rules),
    features: z.array(CONFIG_ITEMS.features),
  })
  .partial();

/** Top-level keys that are passed over: an editor's schema, and room for YAML anchors. */
export const IGNORED_CONFIG_KEYS = /^(\$schema$|x-)/;

const change = z.strictObject({
  operation: z.string(),
  id: subjectId.optional().describe("The {id} of the operation's path"),
  body: jsonObject.optional(),
});

export interface Changes {
  dry_run: boolean;
  changes: z.output<typeof change>[];
}

/** Calls of the API's own operations, by their names in the OpenAPI document. */
export function changesOf(
  operations: string[],
): z.ZodType<Changes, { dry_run?: boolean; changes: z.input<typeof change>[] }> {
  return z.strictObject({
    tenant_id: tenantId.optional(),
    dry_run: z.boolean().default(false),
    changes: z
      .array(change.extend({ operation: z.enum(operations) }))
      .max(LIMITS.changes, `must have at most ${LIMITS.changes} entries`),
  });
}

export const changeResults = z.object({
  applied: z.boolean().describe('False after a dry run, and if any change was refused'),
  results: z.array(
    z.object({
      errors: z.array(fieldError),
      answer: z.unknown().optional().describe('What the operation answers'),
    }),
  ),
});
export type ChangeResults = z.output<typeof changeResults>;

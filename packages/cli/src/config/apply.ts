import { type Client, RefusedError } from '@tocsin/client';
import { describeErrors, isJsonObject, type JsonObject } from '@tocsin/contracts';
import { groupBy, messageOf, unique } from '@tocsin/runtime';
import { type Fault, FaultsError } from '../faults';
import { type Batch, batchesOf, sendBatch } from './batches';
import { planTenant, type Step } from './plan';
import { type CheckedDocument, type Config, faultIn } from './read';
import { referencesOf } from './references';
import { type Applied, reportOf, type TenantPlan } from './report';
import { readStored } from './stored';

export interface ApplyOptions {
  dryRun?: boolean;
  prune?: boolean;
  /** What reading has found wrong. The server's faults are added, so that all are told at once. */
  faults?: readonly Fault[];
}

/** The server says whose key it is, and whether that key reaches the tenant. */
async function byTenant(
  client: Client,
  config: Config,
  faults: Fault[],
): Promise<Map<string, CheckedDocument[]>> {
  const known = new Map<string | undefined, string>();
  for (const tenant of unique(config.map((document) => document.tenant))) {
    try {
      known.set(tenant, (await client.getSettings({ tenant })).tenant_id);
    } catch (error) {
      if (!(error instanceof RefusedError) || !error.message.includes('tenant_id')) throw error;
      const cause =
        tenant === undefined
          ? 'is required with the operator key; or give --tenant'
          : "is not this key's tenant";
      for (const document of config.filter((one) => one.tenant === tenant))
        faults.push({ place: document.placeOf('tenant'), field: 'tenant', cause });
    }
  }
  return groupBy(
    config.filter(({ tenant }) => known.has(tenant)),
    ({ tenant }) => known.get(tenant) ?? '',
  );
}

/** The plan has checked these, and it knows of the channels that were too faulty to be sent. */
function isReference({ section, body }: Step, field: string): boolean {
  return (
    body !== undefined &&
    referencesOf(section, body).some(
      (one) => one.field === field || one.field.replace(/\.\d+$/, '') === field,
    )
  );
}

async function rehearse(
  client: Client,
  batches: readonly Batch[],
  faults: Fault[],
): Promise<Map<Step, JsonObject>> {
  const answers = new Map<Step, JsonObject>();
  for (const batch of batches.filter(({ isAfterRules }) => !isAfterRules)) {
    for (const [step, { errors, answer }] of await sendBatch(client, batch, true)) {
      if (isJsonObject(answer)) answers.set(step, answer);
      for (const error of errors) {
        if (!isReference(step, error.field)) faults.push(faultIn(step.source, error));
      }
    }
  }
  return answers;
}

/** Only an outage, or someone else's change since the rehearsal, can make this fail. */
async function commit(client: Client, batches: readonly Batch[]): Promise<void> {
  const total = batches.flatMap(({ steps }) => steps).length;
  let made = 0;
  for (const batch of batches) {
    try {
      const errors = (await sendBatch(client, batch, false)).flatMap(([{ source }, result]) =>
        result.errors.map((error) => faultIn(source, error)),
      );
      if (errors.length > 0) throw new Error(describeErrors(errors));
    } catch (error) {
      throw new Error(
        `stopped after ${made} of ${total} changes; apply again to finish: ${messageOf(error)}`,
        {
          cause: error,
        },
      );
    }
    made += batch.steps.length;
  }
}

/**
 * Makes the server match `config`. Every change is first tried in a transaction that is undone, so if anything
 * is wrong this throws a `FaultsError` with all of it, and nothing has changed.
 */
export async function applyConfig(
  client: Client,
  config: Config,
  options: ApplyOptions = {},
): Promise<Applied> {
  const { dryRun = false, prune = false } = options;
  const faults = [...(options.faults ?? [])];
  const plans: TenantPlan[] = [];
  for (const [tenant, documents] of await byTenant(client, config, faults)) {
    const changedCredentials = async (id: string, body: JsonObject): Promise<string[]> =>
      (await client.compareChannel({ tenant, id, body })).changed;
    const stored = await readStored(client, tenant);
    const steps = await planTenant({ tenant, documents, stored, prune, changedCredentials }, faults);
    plans.push({ tenant, documents, steps });
  }

  const batches = plans.flatMap(({ tenant, steps }) => batchesOf(tenant, steps));
  const answers = await rehearse(client, batches, faults);
  const excused = new Set(plans.flatMap(({ steps }) => steps.flatMap((step) => step.excused ?? [])));
  const standing = faults.filter((fault) => !excused.has(fault));
  if (standing.length > 0) throw new FaultsError(standing);
  if (!dryRun) await commit(client, batches);
  return reportOf(plans, answers, dryRun);
}

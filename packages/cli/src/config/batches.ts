import { type Client, DEFAULT_ATTEMPTS } from '@tocsin/client';
import type { ChangeResults, Changes, ConfigSection } from '@tocsin/contracts';
import { chunks, zip } from '@tocsin/runtime';
import type { Step } from './plan';
import { referencesOf } from './references';
import { nounOf } from './stored';

/** Steps that are made in one transaction. */
export interface Batch {
  tenant: string;
  endpoint: 'changeEnrichmentConfig' | 'changeNotificationConfig' | 'changeRuleConfig';
  steps: Step[];
  /** It removes channels that rules name until their own batch is made, so it cannot be rehearsed. */
  isAfterRules?: boolean;
}

const VERBS: Partial<Record<Step['action'], string>> = {
  create: 'create',
  update: 'replace',
  delete: 'delete',
};

// A rule is not evaluated while its change is under way, and none depends on another.
const RULES_PER_BATCH = 50;

function isChange({ action }: Step): boolean {
  return action in VERBS;
}

/** In the order of the server's own locks, and with what is new at the end, where removals have made room. */
function inLockOrder(steps: Step[]): Step[] {
  const keyOf = ({ stored }: Step): string => (stored ? `0${String(stored.id)}` : '1');
  return steps.toSorted((a, b) => Number(keyOf(a) > keyOf(b)) - Number(keyOf(a) < keyOf(b)));
}

/** The removals of channels, if a stored rule names any of them. They stay together, since one may be another's fallback. */
function findLateRemovals(steps: readonly Step[]): Step[] {
  const removals = steps.filter(({ section, action }) => section === 'channels' && action === 'delete');
  const named = steps.flatMap(({ section, stored }) =>
    section === 'rules' && stored ? referencesOf(section, stored).map(({ channel }) => channel) : [],
  );
  return removals.some(({ stored }) => named.includes(String(stored?.name))) ? removals : [];
}

/** Rules come late, so that they never fire before their channels, routes and silences are there. */
export function batchesOf(tenant: string, steps: readonly Step[]): Batch[] {
  const late = findLateRemovals(steps);
  const of = (...sections: ConfigSection[]): Step[] =>
    inLockOrder(
      steps.filter((step) => isChange(step) && sections.includes(step.section) && !late.includes(step)),
    );
  const batches: Omit<Batch, 'tenant'>[] = [
    { endpoint: 'changeEnrichmentConfig', steps: of('settings', 'playbooks') },
    { endpoint: 'changeNotificationConfig', steps: of('channels', 'routes', 'silences', 'inhibitions') },
    ...[of('rules'), of('features')]
      .flatMap((all) => chunks(all, RULES_PER_BATCH))
      .map((some) => ({ endpoint: 'changeRuleConfig' as const, steps: some })),
    { endpoint: 'changeNotificationConfig', steps: inLockOrder(late), isAfterRules: true },
  ];
  return batches.filter((batch) => batch.steps.length > 0).map((batch) => ({ ...batch, tenant }));
}

function changeOf({ action, section, stored, body }: Step): Changes['changes'][number] {
  if (section === 'settings') return { operation: 'changeSettings', body };
  return {
    operation: VERBS[action] + nounOf(section).replace(/^./, (letter) => letter.toUpperCase()),
    id: stored?.id as string | undefined,
    body: body ?? { environment_id: stored?.environment_id },
  };
}

export async function sendBatch(
  client: Client,
  { tenant, endpoint, steps }: Batch,
  dry_run: boolean,
): Promise<[Step, ChangeResults['results'][number]][]> {
  const { results } = await client[endpoint]({
    tenant,
    body: { dry_run, changes: steps.map(changeOf) },
    keepTrying: (attempts) => dry_run && attempts < DEFAULT_ATTEMPTS,
  });
  return zip(steps, results);
}

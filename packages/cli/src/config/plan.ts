import {
  check,
  CONFIG_ITEMS,
  CONFIG_SECTIONS,
  type ConfigSection,
  type JsonObject,
  OPERATOR_TENANT,
} from '@tocsin/contracts';
import type { Fault } from '../faults';
import { credentialsOf } from './credentials';
import { type Difference, differences, withoutDefaults } from './difference';
import { bodyFor, type Circumstances, expectedOf } from './expected';
import { type Pairing, pairUp } from './identity';
import { type CheckedDocument, faultIn, type Item } from './read';
import { referencesOf } from './references';
import {
  type CompareCredentials,
  followRenames,
  listRenames,
  pairRenamedChannels,
  pairRenamedRules,
} from './renames';
import { nounOf, type Stored, visibleIn } from './stored';
import { omit } from './tree';

/** What becomes of one item. One that is `left` is on the server and not in the files. */
export interface Step {
  action: 'create' | 'update' | 'delete' | 'unchanged' | 'left' | 'faulty';
  section: ConfigSection;
  /** Where a fault is shown: the item, or else the section that does not have it. */
  source: Pick<Item, 'field' | 'placeOf'>;
  stored?: JsonObject;
  /** What is sent, credentials included. */
  body?: JsonObject;
  fields: Difference[];
  /** Why an item that is unchanged could not be saved today. */
  excused?: Fault[];
}

export interface Situation {
  tenant: string;
  documents: readonly CheckedDocument[];
  stored: Stored;
  prune: boolean;
  /** Asks the server, which alone can tell. */
  changedCredentials: CompareCredentials;
}

function itemsOf(documents: readonly CheckedDocument[], section: ConfigSection): Item[] {
  return documents.flatMap((document): Item[] => document[section] ?? []);
}

function faultsOf(section: ConfigSection, item: Item, tenant: string, stored?: JsonObject): Fault[] {
  const { body, kept } = item;
  const errors = Object.entries(stored?.type === body.type ? {} : kept).map(([field, name]) => ({
    field,
    cause: `the variable ${name} is not set, and nothing is stored yet`,
  }));
  if (section === 'rules' && body.scope === 'global' && tenant !== OPERATOR_TENANT)
    errors.push({
      field: 'scope',
      cause: `a global rule belongs in a document with "tenant: ${OPERATOR_TENANT}"`,
    });
  if (section === 'channels' && body.fallback && body.fallback === body.name)
    errors.push({ field: 'fallback', cause: 'must be another channel' });
  return errors.map((error) => faultIn(item, error));
}

async function stepFor(
  section: ConfigSection,
  item: Item,
  stored: JsonObject | undefined,
  situation: Situation & Circumstances,
): Promise<Step> {
  const body = bodyFor(section, item.body, situation);
  const given = Object.keys(credentialsOf(section, body)).filter((field) => field in body);
  const secretly = (field: string): Difference => ({ field, secret: true });
  if (!stored) {
    const shown = differences({}, withoutDefaults(section, visibleIn(section, body)));
    return { action: 'create', section, source: item, body, fields: [...shown, ...given.map(secretly)] };
  }
  const changed = given.length > 0 ? await situation.changedCredentials(String(stored.id), body) : [];
  const fields = [
    ...differences(visibleIn(section, stored), expectedOf(section, body, stored)),
    ...changed.map(secretly),
  ];
  // Sending a secret again would cut short the overlap of a rotation.
  const sent = changed.includes('secret') ? body : omit(body, ['secret']);
  return {
    action: fields.length > 0 ? 'update' : 'unchanged',
    section,
    source: item,
    stored,
    body: sent,
    fields,
  };
}

/** An earlier release may have stored what this one refuses. Such an item passes until it is edited. */
function isStoredAsWritten(section: ConfigSection, item: Item, stored: JsonObject): boolean {
  const tidy = (body: JsonObject): JsonObject => withoutDefaults(section, visibleIn(section, body));
  const checked = check(CONFIG_ITEMS[section], tidy(stored));
  const storedFaults = checked.ok ? [] : checked.errors.map((error) => faultIn(item, error));
  return (
    differences(storedFaults, item.faults).length === 0 &&
    differences(tidy(stored), tidy(item.body)).length === 0
  );
}

async function planSection(
  section: ConfigSection,
  { pairs, rest, ...pairing }: Pairing,
  situation: Situation & Circumstances,
  faults: Fault[],
): Promise<Step[]> {
  const { tenant, documents, prune } = situation;
  faults.push(...pairing.faults);
  const steps: Step[] = [];
  for (const [item, existing] of pairs) {
    const found = faultsOf(section, item, tenant, existing);
    faults.push(...found);
    if (!item.isFaulty && found.length === 0) steps.push(await stepFor(section, item, existing, situation));
    else if (existing && found.length === 0 && isStoredAsWritten(section, item, existing))
      steps.push({
        action: 'unchanged',
        section,
        source: item,
        stored: existing,
        fields: [],
        excused: item.faults,
      });
    else
      steps.push({ action: 'faulty', section, source: item, stored: existing, body: item.body, fields: [] });
  }
  const naming = documents.find((document) => document[section]);
  const source = { field: section, placeOf: () => naming?.placeOf(section) ?? '' };
  for (const one of rest) {
    const isPruned = prune && naming && (section !== 'silences' || one.managed);
    steps.push({ action: isPruned ? 'delete' : 'left', section, source, stored: one, fields: [] });
  }
  return steps;
}

/** No change may leave a name that leads nowhere. One that did so before, and is not touched, is let be. */
function danglingIn(
  steps: readonly Step[],
  { documents, stored }: Situation,
  renames: ReadonlyMap<string, string>,
): Fault[] {
  const staying = steps.filter(({ action }) => action !== 'delete');
  const after = new Set(
    staying.flatMap((step) => (step.section === 'channels' ? (step.body ?? step.stored)?.name : [])),
  );
  const before = new Set(stored.channels.map(({ name }) => name));
  const channels = {
    field: 'channels',
    placeOf: () => documents.find((one) => one.channels)?.placeOf('channels') ?? '',
  };

  return staying.flatMap(({ action, section, source, body, stored: shown = {} }) => {
    if (action === 'faulty') return [];
    return referencesOf(section, body ?? shown).flatMap(({ field, channel }) => {
      if (after.has(channel)) return [];
      if (!before.has(channel))
        return action === 'create' || action === 'update'
          ? faultIn(source, { field, cause: `there is no channel named "${channel}"` })
          : [];
      const fate = renames.has(channel) ? `is renamed to "${renames.get(channel)}"` : 'would be gone';
      if (body) return faultIn(source, { field, cause: `the channel "${channel}" ${fate}` });
      const cause = `"${channel}" would be gone, but the ${nounOf(section)} "${String(shown.name)}" on the server names it`;
      return faultIn(channels, { field: '', cause });
    });
  });
}

async function planSettings(situation: Situation & Circumstances, faults: Fault[]): Promise<Step[]> {
  const [first, ...more] = itemsOf(situation.documents, 'settings');
  const cause = `are given at ${first?.placeOf()} already`;
  faults.push(...more.map((item) => faultIn(item, { field: '', cause })));
  if (!first || first.isFaulty) return [];
  return [await stepFor('settings', first, situation.stored.settings[0], situation)];
}

async function pairChannels({ documents, stored, prune, changedCredentials }: Situation): Promise<Pairing> {
  const pairing = pairUp('channels', itemsOf(documents, 'channels'), stored.channels);
  return prune ? pairRenamedChannels(pairing, changedCredentials) : pairing;
}

/** A step for everything that one tenant has in the files or on the server. What is wrong is added to `faults`. */
export async function planTenant(situation: Situation, faults: Fault[]): Promise<Step[]> {
  const { documents, stored, prune } = situation;
  const [settings] = itemsOf(documents, 'settings');
  const given =
    settings && !settings.isFaulty && bodyFor('settings', settings.body, { prune, timeZone: null });
  const { time_zone: timeZone } = { ...stored.settings[0], ...given };
  const circumstances = { ...situation, timeZone };

  const channels = await pairChannels(situation);
  const renames = listRenames(channels);
  const steps = await planSettings(circumstances, faults);
  for (const section of CONFIG_SECTIONS.filter((one) => one !== 'settings')) {
    const pairing =
      section === 'channels' ? channels : pairUp(section, itemsOf(documents, section), stored[section]);
    const followed = followRenames(section, pairing, renames);
    const paired = section === 'rules' && prune ? pairRenamedRules(followed) : followed;
    steps.push(...(await planSection(section, paired, circumstances, faults)));
  }
  faults.push(...danglingIn(steps, situation, renames));
  return steps;
}

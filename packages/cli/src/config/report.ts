import { type ConfigSection, DEFAULT_ENVIRONMENT, describeErrors, type JsonObject } from '@tocsin/contracts';
import { groupBy, truncate } from '@tocsin/runtime';
import { paint, printable } from '../terminal';
import type { Difference } from './difference';
import type { Step } from './plan';
import type { CheckedDocument } from './read';
import { nounOf } from './stored';

export interface TenantPlan {
  tenant: string;
  documents: readonly CheckedDocument[];
  steps: Step[];
}

interface Named {
  tenant: string;
  section: ConfigSection;
  name?: string;
  environment_id?: string;
}

const MARKS = { create: ['+', 'green'], update: ['~', 'yellow'], delete: ['-', 'red'] } as const;
type Change = Named & { action: keyof typeof MARKS; fields: Difference[] };

/** What `--json` prints. It holds no credential. */
export interface Applied {
  dry_run: boolean;
  changes: Change[];
  unchanged: number;
  /** What `--prune` would remove. */
  prunable: Named[];
  notes: (Named & { note: string })[];
}

function noteOn(
  { action, section, stored, excused }: Step,
  answer: JsonObject | undefined,
): string | undefined {
  if (excused) return `stays as it is, but could not be saved today: ${describeErrors(excused)}`;
  const hasEnded = section === 'silences' && (answer ?? stored)?.status === 'expired';
  if (action === 'left')
    return section === 'silences' && !hasEnded && !stored?.managed
      ? 'was made by hand, and is left alone'
      : undefined;
  if (hasEnded && action !== 'delete') return 'has ended';
  if (Array.isArray(answer?.warnings)) return `may not do what you mean. ${answer.warnings.join(' ')}`;
  return answer?.secret
    ? 'gets a random secret that is not shown; give it one to verify its signatures'
    : undefined;
}

export function reportOf(
  plans: readonly TenantPlan[],
  answers: Map<Step, JsonObject>,
  dry_run: boolean,
): Applied {
  const applied: Applied = { dry_run, changes: [], unchanged: 0, prunable: [], notes: [] };
  for (const { tenant, documents, steps } of plans) {
    // Of a section that the files do not have, there is nothing to say.
    for (const step of steps.filter(({ section }) => documents.some((document) => document[section]))) {
      const { action, section, stored, body = stored, fields } = step;
      const { name, environment_id } = body as Partial<Named>;
      const named = { tenant, section, name, environment_id };
      const note = noteOn(step, answers.get(step));
      if (note) applied.notes.push({ ...named, note });
      if (action === 'unchanged') applied.unchanged += 1;
      else if (action === 'left') {
        if (section !== 'silences' || stored?.managed) applied.prunable.push(named);
      } else if (action !== 'faulty') applied.changes.push({ ...named, action, fields });
    }
  }
  return applied;
}

function titleOf({ section, name, environment_id = DEFAULT_ENVIRONMENT }: Named): string {
  const where = environment_id === DEFAULT_ENVIRONMENT ? '' : ` in ${environment_id}`;
  return name === undefined ? nounOf(section) : `${nounOf(section)} ${JSON.stringify(name)}${where}`;
}

const MAX_NEW_VALUE = 100;

function describeField(difference: Difference, { action }: Change): string {
  if ('secret' in difference) return action === 'create' ? '(hidden)' : '(hidden, changed)';
  const show = (value: unknown): string => (value === undefined ? '(left out)' : JSON.stringify(value));
  const [before, after] = [show(difference.before), show(difference.after)];
  return action === 'create' ? truncate(after, MAX_NEW_VALUE) : `${before} -> ${after}`;
}

function linesOfChange(change: Change, isDryRun: boolean): string[] {
  const [mark, colour] = MARKS[change.action];
  const fields = change.fields.filter(
    ({ field }) => change.action === 'update' || (isDryRun && field !== 'name'),
  );
  return [
    `  ${paint(colour, printable(`${mark} ${titleOf(change)}`))}`,
    ...fields.map((one) => printable(`      ${one.field}: ${describeField(one, change)}`)),
  ];
}

function summaryOf({ dry_run, changes, unchanged, prunable }: Applied): string {
  const count = (action: Change['action']): number => changes.filter((one) => one.action === action).length;
  const [created, updated, deleted] = [count('create'), count('update'), count('delete')];
  const made = dry_run
    ? `Dry run: would create ${created}, update ${updated} and delete ${deleted}`
    : `Created ${created}, updated ${updated} and deleted ${deleted}`;
  const rest =
    prunable.length > 0 ? ` --prune would remove ${prunable.length} that the files do not have.` : '';
  return `${changes.length > 0 ? made : 'No changes'}; ${unchanged} unchanged.${rest}`;
}

export function linesOf(applied: Applied): string[] {
  const entries = groupBy([...applied.changes, ...applied.notes], ({ tenant }) => tenant);
  const ofTenants = [...entries].flatMap(([tenant, all]) => [
    paint('bold', printable(`tenant ${tenant}`)),
    ...all.flatMap((entry) =>
      'note' in entry
        ? printable(`  ! ${titleOf(entry)} ${entry.note}`)
        : linesOfChange(entry, applied.dry_run),
    ),
  ]);
  return [...ofTenants, summaryOf(applied)];
}

import { type Rule, SECOND } from '@tocsin/contracts';
import { type Context, type Handler, isAnyOf, isoTime, withDeadline } from '@tocsin/runtime';
import { planRule } from '../engine/plan';
import { sampleStored } from '../sources/doubts';
import type { Tables } from '../tables';

const PATIENCE_MS = 2 * SECOND;
/** Each takes a look at the journal. */
const RULES_CHECKED = 50;

/** Says so on the rules whose windows reach back further than the signals that they started with. */
export async function addFillWarnings({ db, clock }: Context<Tables>, rules: Rule[]): Promise<Rule[]> {
  const ids = rules.map(({ id }) => id);
  const rows = await db
    .selectFrom('rules')
    .innerJoin('selections', 'selections.id', 'selection_id')
    .select(['rules.id', 'complete_from'])
    .where(isAnyOf('rules.id', ids))
    .where('complete_from', 'is not', null)
    .execute();
  return rules.map((rule) => {
    const from = rows.find(({ id }) => id === rule.id)?.complete_from?.getTime() ?? 0;
    if (rule.kind === 'metric' || planRule(rule).timing.startWindow(clock.now()) >= from) return rule;
    const warning = `Its window may lack signals from before ${isoTime(from)}: they were too many to read, or are no longer kept one by one.`;
    return { ...rule, warnings: [warning] };
  });
}

/** A rule is saved even if the journal does not answer. */
async function addDoubts(context: Context<Tables>, rule: Rule): Promise<void> {
  if (rule.kind === 'metric' || !rule.enabled) return;
  const sampling = withDeadline(PATIENCE_MS, sampleStored(context, rule), () => new Error());
  const { doubts } = await sampling.catch(() => ({ doubts: [] }));
  if (doubts.length > 0) rule.warnings = doubts;
}

/** Once the handler has committed, compares the rules in its answer with the latest signals. */
export function warnAfter<Answer>(
  context: Context<Tables>,
  handler: Handler,
  listRules: (answer: Answer) => Rule[],
): Handler {
  return {
    ...handler,
    async respond(exchange) {
      const answer = await handler.respond(exchange);
      for (const rule of listRules(answer as Answer).slice(0, RULES_CHECKED)) await addDoubts(context, rule);
      return answer;
    },
  };
}

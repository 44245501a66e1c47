import {
  type Branch,
  contractOf,
  explainApi,
  type Rule,
  ruleKind,
  SECOND,
  type SignalQuestion,
  type Story,
} from '@tocsin/contracts';
import {
  answer,
  type Context,
  endsIn,
  type Handler,
  namedBy,
  ownedBy,
  type Peers,
  quoted,
  startInquiry,
  Unavailable,
} from '@tocsin/runtime';
import { sql } from 'kysely';
import { judgeBalance } from '../balance/explain';
import { ruleKinds } from '../kinds';
import { withStatistics } from '../rules/runs';
import type { Tables } from '../tables';
import { lagOf, type Probe } from './probe';
import { savedStep, step } from './wording';

/** Less than the gateway's, so that it hears which service is the slow one. */
const PATIENCE_MS = 3 * SECOND;
const NAMESAKES_SHOWN = 10;

async function judge(probe: Probe, question: SignalQuestion): Promise<Branch[]> {
  const { sighted } = question;
  if (sighted.kind === 'alert') return [];
  if (sighted.kind === 'balance') return judgeBalance(probe, question, sighted.signal);
  const watching = ruleKind.options.filter((kind) => contractOf(kind).signal === sighted.kind);
  return (await Promise.all(watching.map((kind) => ruleKinds[kind].judge(probe, question, sighted)))).flat();
}

async function describe(probe: Probe, rule: Rule): Promise<Story> {
  const kind = ruleKinds[rule.kind];
  const saved = savedStep(rule, kind.define(rule));
  if (!rule.enabled) {
    const reason = `Rule ${quoted(rule.name)} is disabled, so it looks at nothing.`;
    return endsIn('not_told', step(probe.now, 'disabled', reason, { rule_id: rule.id }), [saved]);
  }
  const [{ steps, ending }, lag] = await Promise.all([kind.describe(probe, rule), lagOf(probe, rule)]);
  const known = { steps: [saved, ...steps], ending };
  if (!lag) return known;
  return ending.status === 'unknown' ? known : endsIn('waiting', lag.step, known.steps);
}

export function explainEndpoints(context: Context<Tables>): Handler[] {
  const { db, clock } = context;
  function newProbe(): Probe {
    const ask = startInquiry(context, PATIENCE_MS);
    const call: Peers['call'] = async (endpoint, body) => {
      const answered = await ask(endpoint, body);
      if (answered === undefined) throw new Unavailable(`${endpoint.service} did not answer`);
      return answered;
    };
    return { db, now: clock.now(), ask, readers: { ...context, peers: { ...context.peers, call } } };
  }
  return [
    answer(explainApi.judgeSignal, ({ body }) => judge(newProbe(), body)),
    answer(explainApi.describeRule, async ({ body: { id, name, tenant_id: tenant } }) => {
      const rows = await db
        .selectFrom('rules')
        .selectAll()
        .where(
          id === undefined
            ? sql<boolean>`${ownedBy(tenant)} and body ->> 'name' = ${name}`
            : namedBy({ id, tenant }),
        )
        .orderBy('created_at')
        .limit(NAMESAKES_SHOWN)
        .execute();
      const story =
        rows[0] && rows.length === 1
          ? await describe(newProbe(), withStatistics(rows[0], clock.now()))
          : undefined;
      return rows.map((row) => ({ id: row.id, tenant_id: row.tenant_id, story }));
    }),
  ];
}

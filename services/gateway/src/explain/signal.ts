import {
  explainApi,
  type Explanation,
  type JournalledSignal,
  type SightedSignal,
  topics,
} from '@tocsin/contracts';
import { endsIn, howLong, Problem, quoted, stepsOf, unavailable, when } from '@tocsin/runtime';
import { rulesAsOf } from './audited';
import { type Follower, stoppedBy, type Trail } from './follower';
import { conclude } from './verdict';

export interface SignalNaming {
  id: string;
  tenant_id: string;
  /** The tenants whose rules the caller may see. */
  owners: string[];
  isOperator: boolean;
  keptMs: number;
}

const NEXT_SERVICE = {
  event: 'rule-evaluation',
  metric: 'aggregation',
  log: 'rule-evaluation',
  balance: 'rule-evaluation',
  alert: 'enrichment',
} as const satisfies Record<SightedSignal['kind'], string>;

function backlogSince(since: number, now: number): string {
  return `This tenant has sent more than could be handled at once, and the oldest of it has waited since ${when(since, now)}.`;
}

async function follow(
  follower: Follower,
  { id, tenant_id, owners }: SignalNaming,
  journalled: JournalledSignal,
): Promise<Trail[]> {
  const { db, now } = follower;
  const { sighted, topic, message_id, received_at } = journalled;
  const service = topic === topics.olderEventsAccepted.name ? 'aggregation' : NEXT_SERVICE[sighted.kind];
  const trace = await follower.trace(service, {
    tenant_id,
    message_id,
    field: 'id',
    value: id,
    since: received_at,
  });
  if (!trace) return [unavailable(service, now)];
  const { taken_at, parked_since } = trace;
  if (taken_at === null) {
    const reason = parked_since
      ? `It waits its turn in the ${service} service. ${backlogSince(parked_since, now)}`
      : `It waits in the queue of the ${service} service, and goes on when that has caught up.`;
    return [endsIn('waiting', stepsOf(service)(now, 'behind', reason))];
  }
  const lost = stoppedBy(trace.set_aside.filter(({ at }) => Date.parse(at) === taken_at));
  if (lost) return [lost];
  if (sighted.kind === 'alert') return [await follower.toAlert({ signal: sighted.signal, taken_at })];

  const former_rules = await rulesAsOf(db, owners, taken_at);
  const branches = await follower.ask(explainApi.judgeSignal, {
    sighted,
    received_at,
    taken_at,
    owners,
    former_rules,
  });
  if (!branches) return [unavailable('rule-evaluation', now)];
  const trails: Trail[] = [];
  for (const branch of branches) trails.push(await follower.toEndOf(branch));
  return trails;
}

export async function explainSignal(follower: Follower, naming: SignalNaming): Promise<Explanation> {
  const { id, tenant_id, isOperator, keptMs } = naming;
  const [known, trace] = await Promise.all([
    follower.ask(explainApi.findSignals, { tenant_id, id }),
    follower.trace('ingestion', { tenant_id, with_unowned: isOperator, field: 'id', value: id }),
  ]);
  if (!known || !trace) return conclude([unavailable('ingestion', follower.now)]);

  const trails: Trail[] = [];
  for (const journalled of known.signals)
    trails.push({ steps: journalled.steps }, ...(await follow(follower, naming, journalled)));
  const refusal = stoppedBy([
    ...known.steps.filter(({ outcome }) => outcome === 'refused'),
    ...trace.set_aside,
  ]);
  if (trails.length > 0) {
    const notes = known.steps.filter(({ outcome }) => outcome !== 'refused');
    return conclude([{ steps: refusal?.steps ?? [] }, ...trails, { steps: notes }]);
  }
  if (refusal) return conclude([refusal]);
  if (trace.parked_since) {
    const reason = `No signal is known by that id yet, but it may wait its turn in the ingestion service. ${backlogSince(trace.parked_since, follower.now)}`;
    return conclude([endsIn('waiting', stepsOf('ingestion')(follower.now, 'behind', reason))]);
  }
  throw new Problem(
    404,
    `no signal of tenant ${quoted(tenant_id)} is known by that id. It has not arrived, still waits in RabbitMQ, went to another tenant or without an id, or is older than the ${howLong(keptMs)} that signals are kept`,
  );
}

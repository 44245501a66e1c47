import {
  absent,
  check,
  describeErrors,
  fast,
  findUnknownParameters,
  type IntakeReport,
  readTimestamp,
  splitRoutingKey,
  type UploadReport,
} from '@tocsin/contracts';
import {
  type Context,
  type Handler,
  type Incoming,
  Problem,
  type Subscription,
  type Unit,
  valid,
} from '@tocsin/runtime';
import { admit } from './admit';
import { computeChecksum } from './claim-keys';
import { confine } from './confine';
import { claimIdempotencyKey } from './idempotency';
import { keepIfEarlier, type SignalKind, type Tenanted } from './kinds/kind';
import { openPeriods, type Periods } from './periods';
import { readBody } from './read-body';
import { noteRefusals } from './refusals';
import { type Candidate, countSignals, refusalOf, screen } from './screen';
import { type Findings, screenRequest } from './screen-request';
import { soleTenantOf } from './sole-tenant';
import type { Tables } from './tables';

/** The two ways in for one kind of signal. */
export interface Intake {
  http: Handler;
  amqp: Subscription<Tables>;
}

export function openIntake<Accepted extends Tenanted, Options>(
  kind: SignalKind<Accepted, Options>,
  { clock, db, metrics, settings, transact }: Context<Tables>,
): Intake {
  const keepMs = settings.TOCSIN_SIGNAL_RETENTION;
  const received = metrics.counter('tocsin_signals_total', 'Valid signals received', ['kind', 'outcome']);

  async function store(
    unit: Unit<Tables>,
    periods: Periods,
    candidates: Candidate<Accepted>[],
  ): Promise<Pick<IntakeReport, 'accepted' | 'duplicates'>> {
    const accepted = await admit(unit, periods, kind, candidates);
    const duplicates = countSignals(candidates) - accepted;
    unit.afterCommit(() => {
      received.inc({ kind: kind.name, outcome: 'accepted' }, accepted);
      received.inc({ kind: kind.name, outcome: 'duplicate' }, duplicates);
    });
    return { accepted, duplicates };
  }

  const http: Handler = {
    endpoint: kind.endpoint,
    async respond({ caller, tenant, bytes, request }): Promise<UploadReport> {
      const { headers, query } = request;
      const { 'content-type': contentType = '', 'idempotency-key': key } = headers;
      const now = clock.now();
      const origin = {
        tenant,
        contentType,
        headers,
        now,
        sentAt: keepIfEarlier(readTimestamp(headers['tocsin-timestamp']), now),
        options: valid(check(kind.endpoint.query, query)),
      };
      const arrival = { ...origin, messageId: key?.toString() };
      const findings: Findings = { rejected: [], warnings: new Set(), firstRefusals: [] };
      const { rejected, warnings, firstRefusals } = findings;
      const parts = screenRequest(kind, { bytes, caller }, arrival, findings);
      // Most bodies are one part, which is thus read before a connection is taken.
      let part = await parts.next();
      if (part.done && rejected[0]) {
        await noteRefusals(db, kind.name, firstRefusals, arrival);
        throw new Problem(400, rejected[0].reason, { accepted: 0, duplicates: 0, rejected });
      }
      const keyed = arrival.messageId && {
        idempotencyKey: arrival.messageId,
        checksum: computeChecksum(
          kind.endpoint.query === absent ? '' : JSON.stringify(origin.options),
          bytes,
        ),
        kind: kind.name,
      };
      const counts = { accepted: 0, duplicates: 0 };
      await transact(async (unit) => {
        const periods = await openPeriods(unit, keepMs);
        for (; !part.done; part = await parts.next()) {
          const tenants = part.value.map(({ signals }) => signals[0].tenant_id);
          if (keyed) await claimIdempotencyKey(unit, periods, { ...keyed, tenants });
          const { accepted, duplicates } = await store(unit, periods, part.value);
          counts.accepted += accepted;
          counts.duplicates += duplicates;
        }
        await noteRefusals(unit.trx, kind.name, firstRefusals, arrival);
      }, request.id);
      const ignored = findUnknownParameters(kind.endpoint, query).map((one) => describeErrors([one]));
      const allWarnings = [...ignored, ...warnings];
      return {
        ...counts,
        rejected,
        warnings: allWarnings.length > 0 ? allWarnings : undefined,
        file: findings.file,
      };
    },
  };

  function findSoleTenant(message: Incoming): string | undefined {
    return (kind.isFreeForm ? message.tenantId : undefined) ?? soleTenantOf(message);
  }

  const amqp: Subscription<Tables, Candidate<Accepted>> = {
    pattern: kind.routingKeys,
    accepts: (routingKey) => splitRoutingKey(routingKey).key.split('.', 1)[0] === kind.name,
    async read({ routingKey, body, messageId, correlationId, contentType = '', sentAt, tenantId }, now) {
      const { confinedTo, key } = splitRoutingKey(routingKey);
      const tenant = confinedTo ?? tenantId;
      const rest = key.slice(kind.name.length + 1);
      const query = kind.routedOption && rest ? { [kind.routedOption]: rest } : {};
      const origin = {
        tenant,
        contentType,
        now,
        sentAt: keepIfEarlier(sentAt, now),
        options: valid(check(fast(kind.endpoint.query), query)),
      };
      const { pieces, rejected: [unread] = [] } = await readBody(kind, body, origin);
      const allowed = kind.isFreeForm ? pieces : confine(pieces, confinedTo);
      const getChecksum = (): number => computeChecksum(key, body);
      const { candidates, refusals } = await screen(kind, allowed, { messageId, getChecksum, ...origin });
      return {
        items: candidates,
        size: countSignals(candidates),
        refusals: unread ? [...refusals, { body, reason: unread.reason, tenantId: tenant }] : refusals,
        correlationId: correlationId ?? messageId,
      };
    },
    // A message of several tenants' states could be overtaken by one of theirs, and states are ordered by arrival.
    tenantOf: kind.topic.commutes ? findSoleTenant : undefined,
    async hasOwnTime(message, now) {
      // Two messages of the same second have the same timestamp, so that does not tell them apart.
      const { items } = await amqp.read({ ...message, sentAt: undefined }, now);
      return items
        .flatMap(({ signals }) => signals)
        .some((signal) => kind.hasOwnTime?.(signal) ?? kind.timeOf(signal) !== now);
    },
    handle: async (unit, candidates) => store(unit, await openPeriods(unit, keepMs), candidates),
    refuse: ({ asSent, signals }, reason) =>
      refusalOf(asSent.length > 1 ? asSent : asSent[0], reason, signals[0].tenant_id),
  };

  return { http, amqp };
}

import { api, type Evaluation, type FinishedUpload } from '@tocsin/contracts';
import { answer, digestOf, type Handler, insertRows, ownedBy, readPage } from '@tocsin/runtime';
import { type Kysely, sql } from 'kysely';
import type { Tables } from '../tables';

/** The id of the run that follows an upload, for one client and platform. */
export function batchIdOf({
  upload_id,
  client,
  platform,
}: Pick<FinishedUpload, 'upload_id' | 'client' | 'platform'>): string {
  return digestOf(upload_id, client, platform);
}

/** A run that is tried again has the same id, so its record replaces that of the failure. */
export async function storeEvaluation(
  db: Kysely<Tables>,
  body: Evaluation,
  rule_ids: string[],
): Promise<void> {
  const { batch_id, tenant_id, trigger_type, status } = body;
  const row = {
    batch_id,
    tenant_id,
    trigger_type,
    status,
    rule_ids,
    created_at: new Date(body.started_at),
    body,
  };
  await insertRows(db, 'evaluations', [row], { replaceOn: ['batch_id'] });
}

export function evaluationsEndpoint(db: Kysely<Tables>): Handler {
  return answer(api.listEvaluations, async ({ tenant, query }) => {
    const { trigger_type, status, rule_id } = query;
    const matching = db
      .selectFrom('evaluations')
      .select('body')
      .where(ownedBy(tenant))
      .where((where) => where.and({ trigger_type, status }))
      .where(rule_id ? sql<boolean>`${rule_id} = any(rule_ids)` : sql<boolean>`true`)
      .orderBy('created_at', 'desc')
      .orderBy('serial', 'desc');
    const { rows, counts } = await readPage(matching, query);
    return { evaluations: rows.map(({ body }) => body), ...counts };
  });
}

import { api } from '@tocsin/contracts';
import { answer, type Context, type Handler } from '@tocsin/runtime';
import { findAlert } from '../alerts/store';
import { shown } from '../alerts/versions';
import type { Tables } from '../tables';
import type { LoadProfiles } from '../tenants/profiles';
import type { Author } from './author';
import { recordGeneration } from './requests';
import { rewriteSummary } from './rewrite';

// The gateway waits 30 seconds for a service.
const PATIENCE_MS = 25_000;

export function summaryEndpoint(
  { db, transact }: Context<Tables>,
  loadProfiles: LoadProfiles,
  author?: Author,
): Handler {
  return answer(api.summariseAlert, async (call) => {
    const asked = await findAlert(db, call);
    const { settings } = (await loadProfiles(db, [asked.tenant_id]))(asked.tenant_id);
    const attempt = await author?.(asked, settings, PATIENCE_MS);
    const draft = attempt?.outcome === 'written' ? attempt.draft : undefined;

    return transact(async (unit) => {
      const current = await findAlert(unit.trx, call);
      if (draft) await recordGeneration(unit, asked);
      return shown(await rewriteSummary(unit, current, settings.language, draft));
    }, call.request.id);
  });
}

import { type Alert, DAY, isByModel } from '@tocsin/contracts';
import { type Context, type Handler, type Job, readSettings, retentionJob, type Unit } from '@tocsin/runtime';
import type { Tables } from '../tables';
import type { LoadProfiles, Profile } from '../tenants/profiles';
import { createAuthor } from './author';
import { tenantsOutOfCalls } from './budget';
import { summaryEndpoint } from './endpoint';
import { historyEndpoint } from './history';
import { connectModel } from './model';
import { requestSummaries } from './requests';
import { summarySettings } from './settings';
import { startWriter } from './writer';

export { summarySettings };

export interface Summaries {
  handlers: Handler[];
  jobs: Job[];
  /** Takes the newest version of each alert that a detection has opened or changed, once it is saved. */
  consider(
    unit: Unit<Tables>,
    alerts: readonly Alert[],
    profileOf: (tenant: string) => Profile,
  ): Promise<void>;
}

export function startSummaries(context: Context<Tables>, loadProfiles: LoadProfiles): Summaries {
  const { db, env, own } = context;
  const settings = readSettings(summarySettings, env);
  const jobs = [
    retentionJob(db, { table: 'summary_requests', column: 'generated_at', keepMs: 30 * DAY }),
    retentionJob(db, { table: 'model_calls', column: 'day', keepMs: 30 * DAY }),
  ];
  const model = connectModel(settings, context.clock);
  if (!model)
    return {
      handlers: [summaryEndpoint(context, loadProfiles), historyEndpoint(context)],
      jobs,
      consider: async () => {},
    };

  const budget = settings.TOCSIN_MODEL_DAILY_BUDGET;
  const author = createAuthor(context, own(model), budget);
  const writer = own(startWriter(context, loadProfiles, author, settings.TOCSIN_MODEL_DEADLINE));

  return {
    handlers: [summaryEndpoint(context, loadProfiles, author), historyEndpoint(context)],
    jobs,
    async consider(unit, alerts, profileOf) {
      const unresolved = alerts.filter(({ status }) => status !== 'resolved');
      if (unresolved.length === 0) return;
      const tenants = unresolved.map(({ tenant_id }) => tenant_id);
      const outOfCalls = await tenantsOutOfCalls(unit.trx, tenants, budget, unit.now);
      const mayAsk = (tenant: string): boolean =>
        profileOf(tenant).settings.model_summaries && !outOfCalls.has(tenant);
      // A model's summary is queued even so: once it is out of date, the template takes its place.
      const candidates = unresolved.filter((alert) => mayAsk(alert.tenant_id) || isByModel(alert.summary));
      if (await requestSummaries(unit, candidates, profileOf)) unit.afterCommit(() => writer.wake());
    },
  };
}

import { DAY, queues, topics } from '@tocsin/contracts';
import { defineService, on, retentionJob } from '@tocsin/runtime';
import { sql } from 'kysely';
import { cleanupJob, expiryJob } from './alerts/cleanup';
import { alertEndpoints } from './alerts/endpoints';
import { recordOutcomes, recordRouting } from './alerts/outcomes';
import { applyIncidentResponses, responseEndpoints } from './alerts/respond';
import { compactCountsJob } from './alerts/search';
import { snoozeJob } from './alerts/snoozes';
import { dashboardEndpoint } from './analytics/dashboard';
import { digestEndpoint } from './analytics/digest';
import { ruleSeriesEndpoint } from './analytics/rule-series';
import { chainEndpoint, linkAlerts } from './chains';
import { cancelEndpoint } from './context/cancel-endpoint';
import { connectSources, contextSettings } from './context/look-up';
import { escalationJob } from './escalation/job';
import { explainEndpoints } from './explain';
import { createInstruments } from './instruments';
import { requestWatermarkJob } from './merging/expiry';
import { intake } from './merging/intake';
import { migrations } from './migrations';
import { startSummaries, summarySettings } from './summaries';
import type { Tables } from './tables';
import { playbookEndpoints } from './tenants/playbooks';
import { createProfileLoader } from './tenants/profiles';
import { followHours, reEnrichEndpoint, reEnrichJob } from './tenants/re-enrich';
import { settingsEndpoints } from './tenants/settings';

export const service = defineService<Tables>({
  name: 'enrichment',
  migrations,
  settings: contextSettings.and(summarySettings),
  wire(context) {
    const { db, settings } = context;
    const loadProfiles = createProfileLoader();
    const sources = connectSources(context);
    const summaries = startSummaries(context, loadProfiles);
    const instruments = createInstruments(context, sources);
    return {
      handlers: [
        ...alertEndpoints(context),
        ...responseEndpoints(context),
        chainEndpoint(context),
        cancelEndpoint(context, sources, loadProfiles),
        ...summaries.handlers,
        dashboardEndpoint(context),
        digestEndpoint(context, loadProfiles),
        ruleSeriesEndpoint(context),
        ...settingsEndpoints(context),
        ...playbookEndpoints(context, loadProfiles),
        reEnrichEndpoint(context),
        ...explainEndpoints(context, loadProfiles),
      ],
      consumes: [
        [
          queues.findings,
          [
            ...intake({ loadProfiles, sources, summaries, instruments }),
            on(topics.incidentsAnswered, applyIncidentResponses),
          ],
        ],
        [queues.chains, [linkAlerts(context, loadProfiles), followHours(loadProfiles)]],
        [
          queues.outcomes,
          [on(topics.deliveriesTried, recordOutcomes), on(topics.alertsRouted, recordRouting)],
        ],
      ],
      jobs: [
        escalationJob(context, loadProfiles, instruments),
        snoozeJob(context),
        requestWatermarkJob(context),
        reEnrichJob(context, loadProfiles),
        ...summaries.jobs,
        cleanupJob(context),
        expiryJob(context),
        compactCountsJob(db),
        retentionJob(db, {
          table: 'fingerprints',
          column: 'touched_at',
          keepMs: settings.TOCSIN_ALERT_RETENTION,
          // A tenant may keep its alerts for longer than the server does, and their resolve can still come.
          where: sql`not exists (select from alerts where key = fingerprints.key and is_open)`,
        }),
        retentionJob(db, { table: 'rule_endings', column: 'ended_at', keepMs: 30 * DAY }),
        retentionJob(db, {
          table: 'entities',
          column: 'touched_at',
          keepMs: settings.TOCSIN_ALERT_RETENTION,
        }),
      ],
      agenda: { dueTimes: sql`select escalate_at from alerts union all select snoozed_until from alerts` },
      health: (own) => instruments.health(own),
    };
  },
});

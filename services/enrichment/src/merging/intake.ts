import { isRunOrDay, type JsonObject, topics } from '@tocsin/contracts';
import { indexBy, latestOf, on, type Subscription, type Unit } from '@tocsin/runtime';
import type { StoredAlert } from '../alerts/versions';
import { queueChainWork } from '../chains';
import { type Sources, withContext } from '../context/look-up';
import type { Instruments } from '../instruments';
import type { Summaries } from '../summaries';
import type { Tables } from '../tables';
import type { LoadProfiles, Profile } from '../tenants/profiles';
import { applyDetections, RUNS_PER_STEP } from './apply';
import { type Detection, fromFinding, fromReadyMade } from './detections';
import { expireAlerts } from './expiry';
import { endRules, lockEndings, resolveEnded } from './rule-endings';

interface Parts {
  loadProfiles: LoadProfiles;
  sources: Sources;
  summaries: Summaries;
  instruments: Instruments;
}

/** Every alert comes this way, whatever its source. Chains and a model's summary follow as updates. */
export function intake({ loadProfiles, sources, summaries, instruments }: Parts): Subscription<Tables>[] {
  async function enrich<Item extends { tenant_id: string }>(
    unit: Unit<Tables>,
    items: Item[],
    detect: (item: Item, profile: Profile) => Detection,
  ): Promise<StoredAlert[]> {
    const profileOf = await loadProfiles(
      unit.trx,
      items.map(({ tenant_id }) => tenant_id),
    );
    const detections = items.map((item) => detect(item, profileOf(item.tenant_id)));
    const lookUp = (news: Detection[]): Promise<Detection[]> => {
      unit.afterCommit(() => instruments.countDetections(news));
      return instruments.time('context', () =>
        Promise.all(news.map((one) => withContext(one, sources, profileOf(one.facts.tenant_id)))),
      );
    };
    const versions = await instruments.time('merging', () =>
      applyDetections(unit, detections, { profileOf, lookUp }),
    );

    await queueChainWork(
      unit,
      versions.filter(({ version }) => version === 1),
      profileOf,
    );
    await summaries.consider(unit, [...indexBy(versions, ({ id }) => id).values()], profileOf);
    unit.afterCommit(() => instruments.countVersions(versions));
    return versions;
  }

  return [
    // First, since a transaction that has its share of the lock on endings must not then wait for all of it.
    on(topics.rulesEnded, endRules),
    on(topics.findingsMade, async (unit, findings) => {
      const endings = await lockEndings(unit.trx, findings);
      const versions = await enrich(unit, findings, fromFinding);
      await resolveEnded(unit, versions, endings);

      // A resolve that may have left runs open comes round again.
      const isRun = (kind: string, evidence: JsonObject): boolean =>
        kind === 'log' && isRunOrDay(kind, evidence);
      const endedRuns = versions.filter(
        ({ kind, metadata, status }) => isRun(kind, metadata) && status === 'resolved',
      );
      if (endedRuns.length > RUNS_PER_STEP / 2)
        unit.publish(
          topics.findingsMade,
          findings.filter(({ kind, evidence, level }) => isRun(kind, evidence) && level === 'ok'),
        );
    }),
    on(topics.alertsAccepted, (unit, signals) => enrich(unit, signals, fromReadyMade)),
    // Last, so that the re-sends in the same batch count first.
    on(topics.alertWatermarkIngested, (unit, watermarks) => expireAlerts(unit, latestOf(watermarks))),
  ];
}

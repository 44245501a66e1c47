import type { JsonObject } from '@tocsin/contracts';
import { isoDay, isoTime } from '@tocsin/runtime';

/** The story repeats after this many seconds: each kind of signal goes wrong, and most of them mend. */
const STORY_SECONDS = 180;
const ASSETS = ['logo.svg', 'brochure.pdf', 'photos.zip', 'video.mp4'];
const PAGES = ['/', '/search?q=rye', '/cart', '/checkout'];
const CAMPAIGNS = { Spring: 120, Locals: 80, Weekend: 540 };

export type Traffic = Record<'events' | 'logs' | 'metrics' | 'balances' | 'alerts', JsonObject[]>;

function downloads(second: number): JsonObject[] {
  return ASSETS.map((asset_id) =>
    asset_id === 'photos.zip' && second < 20
      ? { event_type: 'download.failed', asset_id, metadata: { error_code: 'ZIP_TIMEOUT' } }
      : { event_type: 'download.completed', asset_id },
  );
}

function requests(second: number, now: number): JsonObject[] {
  return PAGES.map((request) => ({
    '@timestamp': isoTime(now),
    method: 'GET',
    request,
    response_code: request === '/checkout' && second >= 5 && second < 9 ? 502 : 200,
  }));
}

function adSpend(now: number): JsonObject[] {
  return Object.entries(CAMPAIGNS).map(([campaign, spend]) => ({
    ...{ client: 'Corner Bakery', platform: 'meta', campaign, metric_date: isoDay(now) },
    ...{ spend, impressions: spend * 75, clicks: spend * 2, currency: 'EUR' },
  }));
}

const RUNBOOKS = 'https://example.com/runbooks';
const TILLS = [1, 2, 3, 4];

function ovenAlert(status: string): JsonObject {
  return {
    ...{ type: 'overheating', severity: 'critical', title: 'Oven 2 is too hot', status },
    ...{ entity_type: 'equipment', entity_id: 'oven-2' },
    ...{ labels: { shop: 'market', team: 'kitchen' }, runbook_url: `${RUNBOOKS}/ovens` },
  };
}

/** One shop's tills go offline one after another, which makes an incident, and come back the same way. */
function tillAlerts(second: number): JsonObject[] {
  return TILLS.flatMap((till) => {
    const status = { [till * 4]: 'firing', [140 + till * 4]: 'resolved' }[second];
    if (!status) return [];
    return {
      ...{ service: 'tills', type: 'offline', severity: 'high', title: `Till ${till} is offline`, status },
      ...{ entity_type: 'till', entity_id: `harbour-${till}` },
      ...{ labels: { shop: 'harbour', team: 'it' }, runbook_url: `${RUNBOOKS}/tills` },
    };
  });
}

/** What is sent in one second of the demo. */
export function trafficAt(tick: number, now: number): Traffic {
  const second = tick % STORY_SECONDS;
  const oven = second === 0 ? [ovenAlert('firing')] : second === 45 ? [ovenAlert('resolved')] : [];
  return {
    events: downloads(second),
    logs: requests(second, now),
    metrics: second === 6 ? adSpend(now) : [],
    balances:
      second % 4 === 0 ? [{ wallet_id: 'main', credit_balance: Math.max(20, 1100 - 25 * second) }] : [],
    alerts: [...oven, ...tillAlerts(second)],
  };
}

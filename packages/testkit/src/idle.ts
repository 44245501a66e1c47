import { randomUUID } from 'node:crypto';
import { Api } from './api';
import { until } from './eventually';
import type { Settings } from './settings';

/** Evaluating a tenant's rules sends a watermark, even if it has none. An idle Tocsin issues few by itself. */
export async function requestWatermark(api: Api): Promise<void> {
  await api.post('/rules/evaluate', { tenant_id: 'without rules' });
}

/** On the wall clock: every event, log entry and metric row that was published so far has reached the rules. */
export async function untilJudged(settings: Settings): Promise<void> {
  const asked = Date.now();
  const api = Api.of(settings);
  const isJudged = async (): Promise<boolean> => {
    await requestWatermark(api);
    const { services } = (await (await api.health()).json()) as {
      services: Record<string, { judged_until?: string | null }>;
    };
    return Date.parse(services['rule-evaluation']?.judged_until ?? '') > asked;
  };
  await until('every signal has been judged', isJudged, 100);
}

/** The same, and they show in `/aggregates`. No watermark passes that queue, so an event is sent behind them. */
export async function untilCounted(settings: Settings): Promise<void> {
  await untilJudged(settings);
  const api = Api.of(settings);
  const tenant_id = randomUUID();
  await api.post('/events', { tenant_id, event_type: 'marker' });
  const isCounted = async (): Promise<boolean> =>
    ((await api.get(`/aggregates?tenant_id=${tenant_id}&event_type=marker`)).buckets as unknown[]).length > 0;
  await until('every event has been counted', isCounted, 100);
}

import { Api } from './api';
import { until } from './eventually';
import type { Settings } from './settings';

/** On the wall clock: every event, log entry and metric row that was published so far has reached the rules. */
export async function untilJudged(settings: Settings): Promise<void> {
  const asked = Date.now();
  const isJudged = async (): Promise<boolean> => {
    const { services } = (await (await Api.of(settings).health()).json()) as {
      services: Record<string, { judged_until?: string | null }>;
    };
    return Date.parse(services['rule-evaluation']?.judged_until ?? '') > asked;
  };
  await until('every signal has been judged', isJudged, 100);
}

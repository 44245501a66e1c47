import type { NoticeType, PriorityLevel } from '@tocsin/contracts';
import { z } from 'zod';
import type { Notice } from '../messages/message';
import { listAllLinks, type Wording } from '../messages/wording';
import type { Answer } from '../outbound/http';
import type { ChannelKind, SendResult } from './channel';
import { oneLine, shorten } from './plain-text';
import { judgeStatus, quoteRefusal, replyIn } from './provider';

type Action = 'trigger' | 'acknowledge' | 'resolve';

const ACTIONS: Record<NoticeType, Action> = {
  'alert.opened': 'trigger',
  'alert.escalated': 'trigger',
  'alert.acknowledged': 'acknowledge',
  'alert.resolved': 'resolve',
};

const SEVERITIES: Record<PriorityLevel, string> = {
  critical: 'critical',
  important: 'error',
  standard: 'warning',
  info: 'info',
};

const MAX_FIELDS = 30;

/** By bytes, which is safe whichever way PagerDuty counts its characters. */
function within(maxBytes: number, text: string): string {
  return shorten(text.toWellFormed(), maxBytes, (part) => Buffer.byteLength(part));
}

function describeTrigger({ data: alert, timestamp }: Notice, wording: Wording): object {
  const { title, body, fields } = wording;
  const links = listAllLinks(wording);
  const facts = fields
    .slice(0, MAX_FIELDS)
    .map(({ name, value }) => [within(100, name), within(1000, value)] as const);
  return {
    client: 'Tocsin',
    client_url: links[0]?.url,
    links: links.map(({ label, url }) => ({ href: url, text: within(200, label) })),
    payload: {
      summary: within(1024, oneLine(title)) || '-',
      source: within(255, oneLine(alert.service)) || 'Tocsin',
      class: within(255, oneLine(alert.alert_type)),
      severity: SEVERITIES[alert.priority_level],
      timestamp,
      custom_details: { message: within(8000, body), fields: Object.fromEntries(facts) },
    },
  };
}

/** Whether someone must be notified even though PagerDuty may know of the problem already. */
function mustPageAgain({ type, occasion, incident }: Notice): boolean {
  if (incident && incident.status !== 'active') return false;
  return occasion === 'unacknowledged' || (type === 'alert.escalated' && occasion !== 'reminder');
}

const refusal = z.object({ errors: z.array(z.string()).min(1) });

export function judgePagerDutyAnswer(answer: Answer): SendResult {
  const text = replyIn(answer, refusal)?.errors.join('; ') ?? answer.text;
  return judgeStatus(answer, quoteRefusal({ ...answer, text }));
}

export const pagerduty: ChannelKind<'pagerduty'> = {
  tracksAlerts: true,
  // 100 in any minute, of the 120 allowed: a test and a new page make two calls each.
  pace: { burst: 20, everyMs: 750, identifyDestination: ({ url, routing_key }) => `${url} ${routing_key}` },

  async send(sending, { outbound }) {
    const { message, config } = sending;
    if (message.kind !== 'notice') return { outcome: 'final', answer: 'PagerDuty takes single alerts only' };
    const { notice } = message;

    async function enqueue(event_action: Action): Promise<SendResult> {
      const details = event_action === 'trigger' ? describeTrigger(notice, sending.wording()) : {};
      const dedup_key = (notice.incident ?? notice.data).id;
      const event = { routing_key: config.routing_key, event_action, dedup_key, ...details };
      return judgePagerDutyAnswer(await outbound.post(config.url, JSON.stringify(event)));
    }

    if (mustPageAgain(notice)) {
      // A trigger on an open key only adds to that incident's log. After a resolve it opens a new one, which notifies.
      const closed = await enqueue('resolve');
      return closed.outcome === 'sent' ? enqueue('trigger') : closed;
    }
    if (notice.occasion !== 'test') return enqueue(ACTIONS[notice.type]);
    const triggered = await enqueue('trigger');
    if (triggered.outcome !== 'sent') return triggered;
    const resolved = await enqueue('resolve');
    if (resolved.outcome === 'sent') return resolved;
    return { ...resolved, answer: `The test incident is still open: ${resolved.answer}` };
  },
};

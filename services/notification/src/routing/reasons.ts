import type { DigestPeriod } from '@tocsin/contracts';

/** Why a delivery waits. */
export type Wait =
  { code: 'group' | 'business_hours' | 'digest_time' | 'route_hours'; route: string } | { code: 'flapping' };

/** Why a delivery goes to its channel, waits or was kept back. It is recorded when that is decided. */
export type Reason = (
  | { code: 'rule' | 'told_before' | 'told_of_dip' }
  | { code: 'route' | 'reminder'; route: string }
  | { code: 'step'; route: string; step: number }
  | { code: 'told_of_incident'; incident: number }
  | { code: 'fallback'; channel: string }
  | { code: 'test' | 'digest_request'; by: string }
  | { code: 'subscription'; period: DigestPeriod }
  | Wait
  | { code: 'silence'; name: string; until: string }
  | { code: 'inhibition'; name: string; alert_id: string }
  | { code: 'daily_digest'; route: string }
  | { code: 'known_incident'; incident: number }
  | { code: 'changed_while_held'; change: string }
  | { code: 'unrouted' }
) & {
  /** What it was held for until it went. */
  waitedFor?: Wait['code'];
};

/** As the delivery log shows it. */
export function describeReason(reason: Reason): string {
  switch (reason.code) {
    case 'rule':
      return 'its rule';
    case 'told_before':
      return 'it was told of this alert';
    case 'told_of_dip':
      return 'it was told of this dip';
    case 'told_of_incident':
      return `it was told of incident ${reason.incident}`;
    case 'route':
      return `route "${reason.route}"`;
    case 'reminder':
      return `route "${reason.route}", reminder`;
    case 'step':
      return `route "${reason.route}", step ${reason.step}`;
    case 'fallback':
      return `fallback of "${reason.channel}"`;
    case 'test':
      return `tested by ${reason.by}`;
    case 'digest_request':
      return `${reason.by} asked for a digest`;
    case 'subscription':
      return `it subscribes to the ${reason.period} digest`;
    case 'group':
      return `route "${reason.route}", for its group`;
    case 'business_hours':
    case 'digest_time':
      return `route "${reason.route}", by its timing`;
    case 'route_hours':
      return `route "${reason.route}", outside its hours`;
    case 'flapping':
      return 'flapping';
    case 'silence':
      return `silence "${reason.name}", until ${reason.until}`;
    case 'inhibition':
      return `inhibition "${reason.name}", by alert ${reason.alert_id}`;
    case 'daily_digest':
      return `route "${reason.route}" leaves it to the daily digest`;
    case 'known_incident':
      return `it already knows of incident ${reason.incident}`;
    case 'changed_while_held':
      return `${reason.change} while it was held`;
    case 'unrouted':
      return 'no route leads to this channel any more';
  }
}

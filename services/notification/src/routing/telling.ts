import type { Alert } from '@tocsin/contracts';
import { groupBy } from '@tocsin/runtime';
import { channelKinds } from '../channels/kinds';
import { keyOfRecipient, rankOf } from '../deliveries/addressed';
import { changeOf, type Notice } from '../messages/message';
import type { KnownChannel, Policy } from '../policy/policy';
import { type Abilities, choose } from './choose';
import { type Course, roundOf, type Told } from './course';
import { afterTelling, CALM_MS, type Flap, flapAfter, whileFlapping } from './flaps';
import type { Windows } from './groups';
import { type Entry, Ledger } from './ledger';
import type { Mute } from './mutes';
import { isByBalance } from './notices';
import { type Offer, offersFor } from './offers';

/** What lies around one tenant's alerts at one moment. Telling changes `flaps` and `windows`. */
export interface Scene {
  now: number;
  policy: Policy;
  muteOf(alert: Alert): Mute | undefined;
  /** By thread. */
  flaps: Map<string, Flap>;
  windows: Windows;
}

const TOLD_BEFORE = 'it was told of this alert';
const FLAPPING = 'flapping';

/**
 * Decides what each channel hears of one alert. It compares what the policy wants with what the course
 * says has been told, so it can be asked again at any time: after a change, a wait or a restart.
 */
export class Telling {
  readonly ledger: Ledger;

  constructor(
    readonly course: Course,
    private readonly scene: Scene,
  ) {
    this.ledger = new Ledger(course);
  }

  hear(notice: Notice): void {
    const { flaps, now } = this.scene;
    const { type, timestamp, data: alert } = notice;
    const flap = flapAfter(flaps.get(alert.thread_id), notice, now);
    if (flap) flaps.set(alert.thread_id, flap);
    if (alert.status === 'active') this.course.call = { type, timestamp };
    this.pass(alert, `${changeOf(notice)} while it was held`, () =>
      alert.status === 'active' ? this.call(alert) : this.close(notice),
    );
  }

  /** Time has passed, or something that the alert waited for has changed. */
  review(alert: Alert): void {
    this.pass(alert, 'no route leads to this channel any more', () => {
      if (alert.status === 'active') this.call(alert);
      else if (alert.resolved_at)
        this.close({ type: 'alert.resolved', timestamp: alert.resolved_at, data: alert });
    });
  }

  private pass(alert: Alert, otherwise: string, decide: () => void): void {
    Object.assign(this.course, { wakeAt: undefined, isMuted: undefined, inhibitedBy: undefined });
    this.ledger.pass(alert, otherwise, decide);
    for (const { until } of Object.values(this.course.waiting)) this.wakeBy(until);
  }

  private wakeBy(at = Infinity): void {
    if (at < (this.course.wakeAt ?? Infinity)) this.course.wakeAt = at;
  }

  private call(alert: Alert): void {
    const { course } = this;
    const { now, policy, windows } = this.scene;
    const mute = this.scene.muteOf(alert);
    const { offers, legs, nextAt } = offersFor(alert, policy.routes, course.legs, {
      now,
      windows,
      isMuted: !!mute,
    });
    course.legs = legs;
    for (const at of nextAt) this.wakeBy(at);
    if (mute) course.isMuted = true;
    if (mute && 'until' in mute) this.wakeBy(mute.until);
    else course.inhibitedBy = mute?.inhibitedBy;

    // Whoever has been told of an alert hears the rest of it, whatever the routes say by then.
    for (const { id, name: channel } of policy.channels) {
      const isOffered = (): boolean => offers.some((offer) => offer.channel === channel && !offer.again);
      const told = course.told[id];
      if (told && !isOffered())
        offers.push({ channel, reason: TOLD_BEFORE, timedAt: now, group: told.group });
    }
    for (const [name, toChannel] of groupBy(offers, ({ channel }) => channel)) {
      this.callOn(
        policy.channels.find((channel) => channel.name === name) ?? { id: null, name },
        toChannel,
        alert,
        mute,
      );
    }
  }

  private callOn(
    recipient: KnownChannel | { id: null; name: string },
    offers: Offer[],
    alert: Alert,
    mute?: Mute,
  ): void {
    const { course, scene } = this;
    const { now } = scene;
    const can: Abilities =
      recipient.id === null
        ? {}
        : { ...channelKinds[recipient.type], takesDailyDigest: recipient.digest?.daily };
    const key = keyOfRecipient(recipient);
    const told = course.told[key];
    const round = roundOf(alert);
    const choice = choose(offers, told?.round === round, can, now);
    if (!choice) return;
    const { dueAt, reason, group } = choice;
    const tell = (as: Omit<Told, 'name'>): void =>
      void (course.told[key] = { ...as, name: recipient.name, group: choice.laterGroup });

    const isMirrored = told ? told.isMirrored : offers.some(({ carriesBalance }) => carriesBalance);
    if (can.isProgram && isMirrored && !choice.turn) return tell({ round, isMirrored: true });

    const thread = scene.flaps.get(alert.thread_id);
    const flap = choice.dampsFlapping ? whileFlapping(thread, now) : undefined;
    const ofFlap = flap ? 'flapping' : told?.flap && 'settled';
    const occasion = choice.turn ? choice.occasion : (ofFlap ?? choice.occasion);
    const type = occasion === 'unanswered' ? 'alert.escalated' : course.call.type;
    const notice: Notice = { type, timestamp: course.call.timestamp, data: alert, occasion };
    const enter = (entry: Partial<Entry>): void =>
      this.ledger.enter({ recipient, notice, reason, group, turn: choice.turn ?? ofFlap, ...entry });

    if (mute) return enter({ status: 'suppressed', reason: mute.reason });
    this.wakeBy(flap?.calmAt);
    if (flap && (flap.noticed[key] ?? -1) >= rankOf(alert)) {
      if (told?.flap !== 'notice') enter({ status: 'suppressed', reason: FLAPPING });
      return tell({ round: null, flap: told ? (told.flap ?? 'notice') : 'damped' });
    }
    if (dueAt > now) return enter(dueAt === Infinity ? { status: 'suppressed' } : { status: 'held', dueAt });

    enter({});
    tell(flap ? { round: null, flap: 'notice' } : { round });
    if (thread) scene.flaps.set(alert.thread_id, afterTelling(thread, key, alert, !!flap));
  }

  /** No silence or inhibition keeps back the news that an alert has been acknowledged or resolved. */
  private close(notice: Notice): void {
    const { course, scene } = this;
    const everyone = course.told;
    const { channels } = scene.policy;
    const gone = Object.entries(everyone).filter(([key]) => !channels.some(({ id }) => id === key));
    course.legs = {};
    if (notice.type === 'alert.resolved') course.told = {};
    for (const recipient of channels) {
      const told = everyone[recipient.id] ?? gone.find(([, { name }]) => name === recipient.name)?.[1];
      if (!told || (told.isMirrored && isByBalance(notice))) continue;
      const { group } = told;
      const entry = {
        recipient,
        notice,
        reason: TOLD_BEFORE,
        group,
        ...this.damping(recipient, told, notice),
      };
      if (entry.status === 'held') course.told[recipient.id] = told;
      if (group && !entry.status) entry.dueAt = scene.windows.join(group, false);
      this.ledger.enter(entry);
    }
  }

  /** The alert that had the flapping notice stands for its thread until that is calm. */
  private damping({ id, type }: KnownChannel, told: Told, notice: Notice): Partial<Entry> {
    const { flaps, now } = this.scene;
    const thread = flaps.get(notice.data.thread_id);
    const heldUntil = (dueAt: number): Partial<Entry> => ({ status: 'held', dueAt, reason: FLAPPING });
    const suppressed = { status: 'suppressed', reason: FLAPPING } as const;
    if (told.flap === 'damped') return suppressed;
    if (!told.flap || !thread || notice.type !== 'alert.resolved') return {};
    const flap = whileFlapping(thread, now);
    if (flap) return heldUntil(flap.calmAt);

    const isLastWord = thread.lastHeard[id] === notice.data.id;
    if (isLastWord && thread.open.length === 0) return { notice: { ...notice, occasion: 'settled' } };
    if (channelKinds[type].tracksAlerts) return {};
    // People would read it as the end of the trouble, which has opened again.
    return isLastWord ? heldUntil(now + CALM_MS) : suppressed;
  }
}

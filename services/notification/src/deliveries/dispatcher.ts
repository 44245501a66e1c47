import { setTimeout as sleep } from 'node:timers/promises';
import { type Context, messageOf, startWorker, withDeadline, type Worker } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { CHANNELS_PER_STEP, claimNextMessage, listChannelsInTurn } from './claim-paced';
import { claimSingles, type DueChannel, listDueChannels, SINGLES_PER_STEP } from './claim-singles';
import { createDeliveryTimer } from './instruments';
import { NEXT_ATTEMPT, PACED_TYPES, releaseLeases } from './leases';
import type { Leased, Outgoing } from './outgoing';
import { type Finished, recordAttempts } from './record';
import { type Kit, send } from './send';
import { Senders } from './senders';

/** In a storm, outcomes gather for this long, since a transaction for every few would cost more than the sends. */
const GATHER_MS = 50;

export interface Dispatcher extends Worker {
  /** How many deliveries to the channel may be stored as already leased. */
  findRoom(channel: DueChannel): number;
  /** Takes over messages that the caller has leased. */
  send(messages: readonly Outgoing[]): void;
  /** The same for one message, and says how that went. */
  sendNow(outgoing: Outgoing): Promise<Finished>;
}

/** Sends deliveries and records their outcomes. It takes from the queue only what was not handed over at once. */
export function startDispatcher(context: Context<Tables>, kit: Kit): Dispatcher {
  const { db, clock, log, metrics, scheduler, transact, standIn } = context;
  const attempts = metrics.counter('tocsin_delivery_attempts_total', 'Attempts to send', ['type', 'outcome']);
  const time = createDeliveryTimer(context);
  const finished: Finished[] = [];
  const unsent: Leased[] = [];

  async function attempt(outgoing: Outgoing): Promise<Finished> {
    const startedAt = clock.now();
    const result = await send(outgoing, kit, standIn);
    attempts.inc({ type: outgoing.channel.type, outcome: result.outcome });
    if (result.outcome === 'final')
      log.warn({ message_id: outgoing.id, cause: result.answer }, 'a message was refused for good');
    // A simulation must give the same times whenever it is run.
    return { outgoing, result, startedAt, endedAt: clock.now(), chance: standIn ? 0 : Math.random() };
  }

  const senders = new Senders(clock, {
    async attempt(outgoing) {
      const ended = await attempt(outgoing);
      finished.push(ended);
      recorder.wake();
      return ended.result.outcome === 'sent';
    },
    onUnsent(messages) {
      unsent.push(...messages.flatMap(({ deliveries }) => deliveries));
      recorder.wake();
    },
  });

  async function record(): Promise<boolean> {
    const [batch, givenBack] = [[...finished], [...unsent]];
    if (batch.length + givenBack.length === 0) return false;
    time(
      await transact(async (unit) => {
        const ended = await recordAttempts(unit, batch);
        await releaseLeases(unit.trx, givenBack, unit.now);
        return ended;
      }),
    );
    finished.splice(0, batch.length);
    unsent.splice(0, givenBack.length);
    claimer.wake();
    if (finished.length > 1 && senders.isBusy) await sleep(GATHER_MS);
    return false;
  }

  const findRoom = (channel: DueChannel): number => senders.findRoom(channel);

  async function claim(): Promise<boolean> {
    const due = await listDueChannels(db, clock.now());
    if (due.length === 0) return false;
    pacedClaimer.wake();
    if (!due.some((channel) => !PACED_TYPES.includes(channel.type) && findRoom(channel) > 0)) return false;
    const claimed = await transact(({ trx, now }) => claimSingles(trx, due, findRoom, now));
    senders.add(claimed);
    return claimed.length >= SINGLES_PER_STEP / 2;
  }

  async function claimPaced(): Promise<boolean> {
    const channels = await listChannelsInTurn(db, clock.now());
    for (const channel of channels) {
      const outgoing = await transact((unit) => claimNextMessage(unit, channel));
      if (outgoing) senders.add([outgoing]);
    }
    return channels.length === CHANNELS_PER_STEP;
  }

  const recorder = startWorker({ name: 'outcomes of deliveries', step: record }, context);
  const claimer = scheduler.startWorker({ name: 'deliveries', dueAt: () => NEXT_ATTEMPT, step: claim });
  // The other claimer wakes it whenever anything is due.
  const pacedClaimer = startWorker({ name: 'paced and grouped deliveries', step: claimPaced }, context);
  return {
    findRoom,
    wake: () => claimer.wake(),
    send: (messages) => senders.add(messages),
    async sendNow(outgoing) {
      const ended = await attempt(outgoing);
      await transact((unit) => recordAttempts(unit, [ended]));
      return ended;
    },
    async close() {
      await Promise.all([claimer.close(), pacedClaimer.close(), recorder.close()]);
      await withDeadline(3000, senders.close(), () => new Error()).catch(() => {});
      await record().catch((error) =>
        log.warn({ cause: messageOf(error) }, 'some deliveries will be sent again'),
      );
    },
  };
}

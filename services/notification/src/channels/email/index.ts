import { hostname } from 'node:os';
import { SECOND } from '@tocsin/contracts';
import { keyOf } from '@tocsin/runtime';
import { SEND_DEADLINE_MS } from '../../outbound/http';
import type { ChannelKind } from '../channel';
import { compose } from './compose';
import { chooseGreeting } from './greeting';
import { findDueRecipients, judgeRecipients, settle } from './recipients';
import { submit } from './smtp';

const NOBODY_DUE = { refusals: [], answer: 'every recipient has had it' };

export const email: ChannelKind<'email'> = {
  lists: 50,
  pace: {
    burst: 10,
    everyMs: 6 * SECOND,
    identifyDestination: ({ url, to }) => keyOf(url, ...to.toSorted()),
  },
  async send(sending, tools) {
    const deadline = AbortSignal.timeout(SEND_DEADLINE_MS);
    const { config, progress = { settled: {}, ahead: [] } } = sending;
    const { url, from, to } = config;
    const due = findDueRecipients(to, progress);
    if (due.length === 0) return judgeRecipients(to, progress.settled, NOBODY_DUE);

    const greeting = chooseGreeting(tools, hostname(), from);
    const mail = { greeting, from, to: due, bytes: await compose(sending) };
    const submission = await submit(new URL(url), mail, tools.outbound, deadline);
    if ('outcome' in submission) return submission;
    return judgeRecipients(to, { ...progress.settled, ...settle(due, submission.refusals) }, submission);
  },
};

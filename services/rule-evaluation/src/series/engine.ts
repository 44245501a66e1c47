import type { Context, Worker } from '@tocsin/runtime';
import type { Tables } from '../tables';
import { startPreparing } from './prepare';
import { createRuleSetLocker, type LockRuleSets } from './rule-sets';

/** What one replica holds for event and log rules. All of it can be read again from the database. */
export interface Engine {
  lockRuleSets: LockRuleSets;
  /** Fills the series of new rules, and judges those of rules that have been saved. */
  preparer: Worker;
}

export function startEngine(context: Context<Tables>): Engine {
  const lockRuleSets = createRuleSetLocker();
  return { lockRuleSets, preparer: context.own(startPreparing(context, lockRuleSets)) };
}

import { SECOND, type Watermark } from '@tocsin/contracts';
import { SHARED } from './parked';

/**
 * A tenant that is no further behind than this is waited for, so that a steady small backlog stops none of its rules.
 * The first watermark after a pause finds it further behind, but a service with work due goes on asking for more.
 */
const TOLERATED_LAG_MS = 2 * SECOND;
const MAX_TENANTS_BEHIND = 100;

/**
 * What is still true of a watermark once it has overtaken parked messages, if anything is.
 * `marks` has, for each waiting tenant, the last watermark that came before its oldest message.
 */
export function holdBack(watermark: Watermark, marks: ReadonlyMap<string, Watermark>): Watermark | undefined {
  let { at } = watermark;
  const behind = new Set(watermark.behind);
  for (const [tenant, mark] of marks) {
    if (tenant === SHARED) {
      at = Math.min(at, mark.at);
      for (const other of mark.behind ?? []) behind.add(other);
    } else if (mark.behind?.includes(tenant) || watermark.at - mark.at > TOLERATED_LAG_MS) behind.add(tenant);
    else if (!behind.has(tenant)) at = Math.min(at, mark.at);
  }
  return at === 0 || behind.size > MAX_TENANTS_BEHIND ? undefined : { ...watermark, at, behind: [...behind] };
}

import { z } from 'zod';
import { time } from './values';

export const setAsideItem = z.object({
  id: z.string(),
  service: z.string(),
  tenant_id: z.string().nullable(),
  queue: z.string(),
  routing_key: z.string(),
  reason: z.string(),
  body: z.string().describe('Up to the first 64 KB, as text'),
  created_at: time,
});
export type SetAsideItem = z.output<typeof setAsideItem>;

export const replayResult = z.object({ replayed: z.boolean(), reason: z.string().nullable() });
export type ReplayResult = z.output<typeof replayResult>;

import { z } from 'zod';
import { timeOfDay, timeZone, weekday } from './values';

/** Half-open, and it may run past midnight: `days` are those on which it starts. */
export const weeklyHours = z.strictObject({
  days: z.array(weekday).min(1, 'must name at least one day').max(7).default(weekday.options),
  start: timeOfDay,
  end: z.union([timeOfDay, z.literal('24:00')], 'must be a time of day such as 17:00'),
  time_zone: timeZone.optional().describe("The tenant's, if left out"),
});
export type WeeklyHours = z.output<typeof weeklyHours>;

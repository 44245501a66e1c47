import { z } from 'zod';
import { eventType, label } from './values';

export const fieldQuery = z.object({
  event_type: eventType.optional(),
  index: label(1000).optional().describe('An index, or patterns as in a log rule'),
});

export const fieldList = z.object({
  sampled: z.int().describe('How many of the latest signals were looked at'),
  fields: z.array(
    z.object({
      name: z.string(),
      type: z.enum(['number', 'text']).describe('number if every value is one'),
      count: z.int().describe('How many of those signals have it'),
      values: z.array(z.string()).describe('Its commonest values'),
    }),
  ),
});
export type FieldList = z.output<typeof fieldList>;

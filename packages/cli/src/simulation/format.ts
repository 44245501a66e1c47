import { duration, jsonObject, label, name, silenceInput, snooze, tenantId, TOLD } from '@tocsin/contracts';
import { z } from 'zod';

const MAX_TIMES = 10_000;

function oneOrMore<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.preprocess(
    (value) => (value === undefined || Array.isArray(value) ? value : [value]),
    z.array(item),
  );
}

const moment = z.string('must be a time such as 09:15, or an offset such as 15m');

/** Part of the title of an alert or an incident, or some of its fields. */
const selector = z.union([label(2000), jsonObject], 'must be part of a title, or some fields');
export type Selector = z.output<typeof selector>;

const step = z
  .strictObject({
    at: moment,
    times: z.int().min(1, 'must be 1 or more').max(MAX_TIMES, `must be at most ${MAX_TIMES}`),
    every: duration,
    down: oneOrMore(name),
    up: oneOrMore(name),
    restart: z.boolean(),
    silence: silenceInput,
    events: oneOrMore(jsonObject),
    logs: oneOrMore(z.union([z.string(), jsonObject], 'must be a line of text or an object')),
    index: name,
    metrics: oneOrMore(jsonObject),
    balances: oneOrMore(jsonObject),
    alerts: oneOrMore(jsonObject),
    acknowledge: selector,
    snooze: selector,
    unacknowledge: selector,
    resolve: selector,
    acknowledge_incident: selector,
    snooze_incident: selector,
    unacknowledge_incident: selector,
    resolve_incident: selector,
    for: snooze.shape.for,
  })
  .partial()
  .refine(({ every, times }) => !every || times, { path: ['times'], error: 'is required with every' })
  .refine((step) => Boolean(step.for) === Boolean(step.snooze ?? step.snooze_incident), {
    path: ['for'],
    error: 'is required with snooze and snooze_incident, and goes with nothing else',
  });
export type Step = z.output<typeof step>;

const expectation = z.strictObject({
  at: moment,
  channel: oneOrMore(name),
  told: z.enum(TOLD),
  title: label(2000).optional(),
  count: z.int().optional(),
  says: label(2000).optional(),
  with: jsonObject.optional(),
});
export type Expectation = z.output<typeof expectation>;

/** A test's own come on top of those of its file. */
const setting = {
  config: oneOrMore(z.union([z.string(), jsonObject], 'must be a path, or a config document')).default([]),
  tenant: tenantId.optional(),
  start: moment.optional(),
};

export const testFile = z.strictObject({
  ...setting,
  tests: z
    .array(
      z.strictObject({
        ...setting,
        name,
        steps: z.array(step),
        until: moment.optional(),
        expect: z.array(expectation),
        incidents: z.array(jsonObject).optional(),
      }),
    )
    .min(1, 'must have at least one test'),
});
export type TestFile = z.output<typeof testFile>;

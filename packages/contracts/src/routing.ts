import { z } from 'zod';
import { weeklyHours } from './hours';
import { FIELD_CHOICES, isAlertField, match, matchInput } from './match';
import { matchers } from './matchers';
import {
  alertLabels,
  durationBetween,
  durationMs,
  echoed,
  label,
  name,
  onceValid,
  stored,
  tenantId,
  time,
} from './values';

export const DEFAULT_GROUP_WAIT = '15m';
export const DEFAULT_CRITICAL_WAIT = '30s';
export const DEFAULT_GROUP_FOR = '24h';

/** As `group_by`, it keeps every alert apart. */
export const EVERY_LABEL = '...';

export const ROUTE_LIMITS = { depth: 10, children: 1000 };

const channels = z.array(name).max(50);

const steps = z
  .array(
    z.strictObject({
      after: durationBetween('1s', '30d'),
      channels: channels.min(1, 'must name at least one channel'),
    }),
  )
  .max(10)
  .refine((all) => all.every(({ after }, at) => durationMs(after) > durationMs(all[at - 1]?.after ?? '0s')), {
    error: 'each step must come later than the one before',
    ...onceValid,
  });

const groupBy = z
  .array(
    label(210).refine((field) => field === EVERY_LABEL || isAlertField(field), `must be ${FIELD_CHOICES}`),
  )
  .max(10)
  .refine((fields) => fields.length === 1 || !fields.includes(EVERY_LABEL), '"..." must stand alone');

const wait = z
  .string()
  .refine(
    (text) => text === '0s' || durationBetween('1s', '1d').safeParse(text).success,
    'must be a duration from 0s to 1d',
  );

/** What a child route takes from its parent unless it has its own. Null turns a setting off. */
const inherited = z.object({
  channels,
  timing: z.enum(['immediate', 'smart']),
  group_by: groupBy.nullable(),
  group_wait: wait
    .nullable()
    .describe(
      `${DEFAULT_GROUP_WAIT}, or ${DEFAULT_CRITICAL_WAIT} for critical alerts, if there is a group_by`,
    ),
  group_interval: durationBetween('1s', '1d').nullable().describe('Between updates; by default group_wait'),
  group_for: durationBetween('1s', '30d')
    .nullable()
    .describe(`For how long an incident gathers alerts; by default ${DEFAULT_GROUP_FOR}`),
  repeat: durationBetween('1m', '30d').nullable(),
  escalation: steps,
  damp_flapping: z.boolean().nullable().describe('Null means yes, except for webhooks'),
});
export type RouteSettings = z.output<typeof inherited>;

const hours = z.array(weeklyHours).max(50);

/** `id` names the child in a JSON Schema, which can describe a recursive type only by reference. */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- The route's types are inferred from it.
function defineRoutes(conditions: typeof match, id: string) {
  const child = z.strictObject({
    name: name.optional(),
    match: conditions.optional(),
    matchers: matchers.optional(),
    continue: z.boolean().optional().describe('Whether later siblings may take the alert as well'),
    ...inherited.partial().shape,
    active_hours: hours.optional(),
    muted_hours: hours.optional(),
    get routes(): z.ZodOptional<z.ZodArray<z.ZodType<ChildRoute, ChildRouteInput>>> {
      return z.array(child).optional();
    },
  });
  z.globalRegistry.add(child, { id });
  const { shape } = inherited;
  return z.strictObject({
    ...echoed,
    tenant_id: tenantId.optional(),
    name,
    match: conditions.default({}),
    matchers: matchers.default([]),
    fallback: z.boolean().default(false).describe('It takes only what no other route or rule sends anywhere'),
    channels: shape.channels.default([]),
    timing: shape.timing.default('immediate'),
    group_by: shape.group_by.default(null),
    group_wait: shape.group_wait.default(null),
    group_interval: shape.group_interval.default(null),
    group_for: shape.group_for.default(null),
    repeat: shape.repeat.default(null),
    escalation: shape.escalation.default([]),
    damp_flapping: shape.damp_flapping.default(null),
    active_hours: hours.default([]).describe('If there are any, it sends only within them'),
    muted_hours: hours.default([]).describe('It does not send within these'),
    routes: z.array(child).default([]).describe('The first that matches takes the alert'),
  });
}

export interface ChildRouteFields<Hours, Self> extends Partial<RouteSettings> {
  name?: string;
  matchers?: string[];
  continue?: boolean;
  active_hours?: Hours;
  muted_hours?: Hours;
  routes?: Self[];
}
export interface ChildRoute extends ChildRouteFields<z.output<typeof hours>, ChildRoute> {
  match?: z.output<typeof match>;
}
export interface ChildRouteInput extends ChildRouteFields<z.input<typeof hours>, ChildRouteInput> {
  match?: z.input<typeof match>;
}

/** A route and all below it, parents first, each with the start of its fields' names, as in `routes.0.`. */
export function walkRoutes(route: ChildRoute, path = ''): { route: ChildRoute; path: string }[] {
  const below = (route.routes ?? []).flatMap((child, at) => walkRoutes(child, `${path}routes.${at}.`));
  return [{ route, path }, ...below];
}

export const routeInput = defineRoutes(matchInput, 'ChildRouteInput').superRefine((root, context) => {
  const refuse = (field: string, message: string): void =>
    context.addIssue({ code: 'custom', path: [field], message });
  const all = walkRoutes(root);
  if (!all.some(({ route }) => route.channels?.length)) refuse('channels', 'must name at least one channel');
  if (all.length - 1 > ROUTE_LIMITS.children)
    refuse('routes', `must have at most ${ROUTE_LIMITS.children} routes in all`);
  if (all.some(({ path }) => path.split('routes').length - 1 > ROUTE_LIMITS.depth))
    refuse('routes', `must be at most ${ROUTE_LIMITS.depth} levels deep`);
}, onceValid);
export type RouteInput = z.output<typeof routeInput>;

export const route = z.object({ ...defineRoutes(match, 'ChildRoute').shape, ...stored });
export type Route = z.output<typeof route>;

export const routeTest = z.strictObject({
  tenant_id: tenantId.optional(),
  labels: alertLabels,
  at: time.optional().describe('For routes that have hours; by default now'),
});

const testedRoute = z.object({
  id: z.string().describe('That of the top-level route'),
  name: z.string(),
  path: z.array(z.int()).describe('The positions that lead to it among the child routes'),
});

export const routeTestResult = z.object({
  channels: z.array(z.string()).describe('Those that would be told at that time'),
  routes: z.array(
    testedRoute.extend({
      channels: z.array(z.string()),
      is_active: z.boolean().describe('False outside its hours'),
    }),
  ),
  unjudged: z
    .array(testedRoute.extend({ fields: z.array(z.string()) }))
    .describe('Routes that are left out because their match asks for fields that the labels do not give'),
  muted_by: z.string().nullable().describe('The name of a silence that would keep the alert back'),
});

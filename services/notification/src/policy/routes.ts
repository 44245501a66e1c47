import { api, walkRoutes } from '@tocsin/contracts';
import type { Handler } from '@tocsin/runtime';
import { checkRegExps } from './check-matchers';
import { omitEchoed, type PolicyContext, resourceEndpoints } from './resource';
import { mapChannels } from './route-tree';
import { compileSelector } from './selector';
import { flatten } from './store';

export function routeEndpoints(context: PolicyContext): Handler[] {
  return resourceEndpoints(context, {
    table: 'routes',
    endpoints: {
      create: api.createRoute,
      list: api.listRoutes,
      get: api.getRoute,
      replace: api.replaceRoute,
      delete: api.deleteRoute,
    },
    shown: (row) => flatten(row),
    make(_unit, { body, stamp }) {
      checkRegExps(
        Object.fromEntries(walkRoutes(body).map(({ route, path }) => [`${path}matchers`, route.matchers])),
      );
      return Promise.resolve({ row: { ...stamp, body: omitEchoed(body) } });
    },
    mapChannels: (row, replace) => ({ ...row, body: mapChannels(row.body, replace) }),
    findAffected: ({ body }) => ({ routed: [compileSelector(body.match, body.matchers)] }),
  });
}

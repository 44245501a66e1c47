import { api } from '@tocsin/contracts';
import type { Handler } from '@tocsin/runtime';
import { checkRegExps } from './check-matchers';
import { omitEchoed, type PolicyContext, resourceEndpoints } from './resource';
import { compileSelector } from './selector';
import { flatten } from './store';

export function inhibitionEndpoints(context: PolicyContext): Handler[] {
  return resourceEndpoints(context, {
    table: 'inhibitions',
    endpoints: {
      create: api.createInhibition,
      list: api.listInhibitions,
      get: api.getInhibition,
      replace: api.replaceInhibition,
      delete: api.deleteInhibition,
    },
    shown: (row) => flatten(row),
    make(_unit, { body, stamp }) {
      const { source_matchers, target_matchers, target = {} } = body;
      checkRegExps({ source_matchers, target_matchers });
      return Promise.resolve({ row: { ...stamp, body: { ...omitEchoed(body), target } } });
    },
    findAffected: ({ id, body }, change) => ({
      sources: [compileSelector(body.source, body.source_matchers)],
      ...(change === 'added'
        ? { muted: [compileSelector(body.target, body.target_matchers)] }
        : { mutedBy: [id] }),
    }),
  });
}

import {
  api,
  eachOf,
  FIGURES,
  internalApi,
  isMoney,
  isRatio,
  type Measure,
  type TotalsOfCurrency,
} from '@tocsin/contracts';
import {
  answer,
  checkRange,
  codeOf,
  type Context,
  type Handler,
  messageOf,
  Problem,
  requireTenant,
} from '@tocsin/runtime';
import type { Tables } from '../tables';
import { listSources, readByCurrency, readTargets } from './readings';

const TOTALS: Measure[] = FIGURES.map((figure) => ({
  figure,
  aggregate: isRatio(figure) ? 'weighted' : 'sum',
}));

/** SQLSTATE for a column and for a table that does not exist. */
const MISSING_FROM_SCHEMA = ['42703', '42P01'];

function totalsOf(currencies: readonly string[], values: readonly (string | null)[]): TotalsOfCurrency {
  const isMixed = currencies.length > 1;
  return {
    currency: isMixed ? null : (currencies[0] ?? null),
    ...eachOf(FIGURES, (figure) => {
      if (isMixed && isMoney(figure)) return null;
      return values[FIGURES.indexOf(figure)] ?? (isRatio(figure) ? null : '0');
    }),
  };
}

export function metricEndpoints({ db, clock }: Context<Tables>): Handler[] {
  return [
    answer(api.totalMetrics, async ({ tenant, query }) => {
      checkRange(query.from, query.to);
      const selection = { ...query, tenant_id: requireTenant(tenant) };
      const [[all], byCurrency] = await Promise.all([
        readTargets(db, { ...selection, scopes: ['tenant'], measures: TOTALS }),
        readByCurrency(db, selection, TOTALS),
      ]);
      return {
        ...totalsOf(all?.currencies ?? [], all?.values ?? []),
        by_currency: byCurrency
          .filter(({ values }) => values.some((value) => value !== null))
          .map(({ key, values }) => totalsOf(key ? [key] : [], values)),
      };
    }),

    answer(internalApi.listMetricSources, ({ body }) => listSources(db, body, clock.now())),

    answer(internalApi.listMetricTenants, async () => {
      const rows = await db
        .selectFrom('metric_entities')
        .select('tenant_id')
        .distinct()
        .where('level', '=', 'client')
        .execute();
      return rows.map(({ tenant_id }) => tenant_id);
    }),

    answer(internalApi.readMetrics, ({ body }) =>
      readTargets(db, body).catch((error) => {
        if (!MISSING_FROM_SCHEMA.includes(codeOf(error) ?? '')) throw error;
        throw new Problem(500, `SCHEMA_CONTRACT_VIOLATION: ${messageOf(error)}`);
      }),
    ),
  ];
}

import { aggregationApi } from './aggregation';
import { configApi } from './config';
import { digestApi } from './digests';
import { enrichmentApi } from './enrichment';
import { gatewayApi } from './gateway';
import { ingestionApi } from './ingestion';
import { notificationApi } from './notification';
import { ruleEvaluationApi } from './rule-evaluation';
import { sessionApi } from './sessions';

/** The public API. */
export const api = {
  ...ingestionApi,
  ...aggregationApi,
  ...ruleEvaluationApi,
  ...enrichmentApi,
  ...configApi,
  ...notificationApi,
  ...digestApi,
  ...gatewayApi,
  ...sessionApi,
};

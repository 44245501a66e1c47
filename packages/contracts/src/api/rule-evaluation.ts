import { z } from 'zod';
import { backtest, backtestInput } from '../backtest';
import {
  alertLog,
  alertLogQuery,
  alertSettingsInput,
  environmentQuery,
  feature,
  featureInput,
  featureQuery,
  featureStates,
  wallet,
  walletInput,
  walletQuery,
} from '../balances';
import { endpointsOf } from '../endpoint';
import { evaluation, evaluationInput, evaluationQuery, evaluationResult } from '../evaluations';
import { fieldList, fieldQuery } from '../fields';
import { pageCounts } from '../paging';
import { rule, ruleInput, ruleQuery } from '../rules';

const ruleEvaluation = endpointsOf('rule-evaluation');

export const ruleEvaluationApi = {
  createRule: ruleEvaluation('POST /api/v1/rules', 'admin', {
    summary: 'Create a rule',
    status: 201,
    body: ruleInput,
    answer: rule,
  }),
  listRules: ruleEvaluation('GET /api/v1/rules', 'read', {
    summary: 'List rules',
    query: ruleQuery,
    answer: pageCounts.extend({ rules: z.array(rule) }),
  }),
  getRule: ruleEvaluation('GET /api/v1/rules/:id', 'read', { summary: 'Read a rule', answer: rule }),
  replaceRule: ruleEvaluation('PUT /api/v1/rules/:id', 'admin', {
    summary: 'Replace a rule',
    body: ruleInput,
    answer: rule,
  }),
  deleteRule: ruleEvaluation('DELETE /api/v1/rules/:id', 'admin', {
    summary: 'Delete a rule, and resolve its alerts',
  }),
  evaluateRules: ruleEvaluation('POST /api/v1/rules/evaluate', 'admin', {
    summary: "Evaluate a tenant's enabled rules now",
    body: evaluationInput,
    answer: evaluationResult,
  }),
  backtestRule: ruleEvaluation('POST /api/v1/rules/backtest', 'read', {
    summary: 'When a rule would have fired on the stored signals; changes nothing',
    body: backtestInput,
    answer: backtest,
  }),
  listFields: ruleEvaluation('GET /api/v1/fields', 'read', {
    summary: 'The fields of recent events of a type, or of recent log entries, with sample values',
    query: fieldQuery,
    answer: fieldList,
  }),
  listEvaluations: ruleEvaluation('GET /api/v1/evaluations', 'read', {
    summary: 'List the runs of metric rules, newest first',
    query: evaluationQuery,
    answer: pageCounts.extend({ evaluations: z.array(evaluation) }),
  }),
  createFeature: ruleEvaluation('POST /api/v1/features', 'admin', {
    summary: 'Create a feature',
    status: 201,
    body: featureInput,
    answer: feature,
  }),
  listFeatures: ruleEvaluation('GET /api/v1/features', 'read', {
    summary: 'List features',
    query: featureQuery,
    answer: pageCounts.extend({ features: z.array(feature) }),
  }),
  getFeature: ruleEvaluation('GET /api/v1/features/:id', 'read', {
    summary: 'Read a feature',
    query: environmentQuery,
    answer: feature,
  }),
  replaceFeature: ruleEvaluation('PUT /api/v1/features/:id', 'admin', {
    summary: 'Replace a feature',
    query: environmentQuery,
    body: featureInput,
    answer: feature,
  }),
  deleteFeature: ruleEvaluation('DELETE /api/v1/features/:id', 'admin', {
    summary: 'Delete a feature; its alerts and log stay',
    query: environmentQuery,
  }),
  createAlertSettings: ruleEvaluation('POST /api/v1/features/:id/alert-settings', 'admin', {
    summary: "Set a feature's bounds",
    status: 201,
    query: environmentQuery,
    body: alertSettingsInput,
    answer: feature,
  }),
  replaceAlertSettings: ruleEvaluation('PUT /api/v1/features/:id/alert-settings', 'admin', {
    summary: "Change a feature's bounds; null removes them",
    query: environmentQuery,
    body: alertSettingsInput,
    answer: feature,
  }),
  getAlertSettings: ruleEvaluation('GET /api/v1/features/:id/alert-settings', 'read', {
    summary: "Read a feature's bounds",
    query: environmentQuery,
    answer: feature,
  }),
  listWallets: ruleEvaluation('GET /api/v1/wallets', 'read', {
    summary: 'List wallets',
    query: walletQuery,
    answer: pageCounts.extend({ wallets: z.array(wallet) }),
  }),
  countWalletStates: ruleEvaluation('GET /api/v1/wallet-states', 'read', {
    summary: 'How many wallets are in each state against each feature',
    query: environmentQuery,
    answer: z.object({ states: z.array(featureStates) }),
  }),
  getWallet: ruleEvaluation('GET /api/v1/wallets/:id', 'read', {
    summary: 'Read a wallet, its balance and its states',
    query: environmentQuery,
    answer: wallet,
  }),
  replaceWallet: ruleEvaluation('PUT /api/v1/wallets/:id', 'admin', {
    summary: "Set a wallet's status and own thresholds, creating it if need be",
    query: environmentQuery,
    body: walletInput,
    answer: wallet,
  }),
  deleteWallet: ruleEvaluation('DELETE /api/v1/wallets/:id', 'admin', {
    summary: 'Forget a wallet; its alerts and log stay',
    query: environmentQuery,
  }),
  evaluateWallets: ruleEvaluation('POST /api/v1/wallets/evaluate', 'admin', {
    summary: "Sweep a tenant's wallets now",
    query: environmentQuery,
    answer: z.object({ wallets: z.int(), changes: z.int() }),
  }),
  listAlertLogs: ruleEvaluation('GET /api/v1/alert-logs', 'read', {
    summary: 'List changes of balance state, newest first',
    query: alertLogQuery,
    answer: pageCounts.extend({ alert_logs: z.array(alertLog) }),
  }),
};

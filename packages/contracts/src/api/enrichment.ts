import { z } from 'zod';
import {
  acknowledgement,
  alert,
  alertQuery,
  assignment,
  bulkAction,
  bulkResults,
  note,
  resolution,
  snooze,
  wholeChain,
} from '../alerts';
import { dashboard, dashboardQuery, ruleSeries, ruleSeriesQuery } from '../analytics';
import { endpointsOf } from '../endpoint';
import { timelineEntry } from '../enrichment';
import { pageCounts, paging } from '../paging';
import { messagesQuery, playbook, playbookInput } from '../playbooks';
import { tenantSettings, tenantSettingsInput } from '../settings';
import { jsonObject } from '../values';

const enrichment = endpointsOf('enrichment');

export const enrichmentApi = {
  listAlerts: enrichment('GET /api/v1/alerts', 'read', {
    summary: 'List alerts',
    query: alertQuery,
    answer: pageCounts.extend({ alerts: z.array(z.object(alert.shape)) }),
  }),
  getAlert: enrichment('GET /api/v1/alerts/:id', 'read', {
    summary: 'Read an alert',
    answer: z.object(alert.shape),
  }),
  getAlertLogs: enrichment('GET /api/v1/alerts/:id/logs', 'read', {
    summary: 'Read all the log entries that an alert has kept',
    answer: z.object({ logs: z.array(jsonObject) }),
  }),
  getAlertTimeline: enrichment('GET /api/v1/alerts/:id/timeline', 'read', {
    summary: 'Read what has happened to an alert, oldest first',
    answer: z.object({ timeline: z.array(timelineEntry) }),
  }),
  getAlertChain: enrichment('GET /api/v1/alerts/:id/chain', 'read', {
    summary: 'Read the whole chain that an alert is in',
    query: paging,
    answer: wholeChain,
  }),
  listAlertSummaries: enrichment('GET /api/v1/alerts/:id/summaries', 'read', {
    summary: 'Read the summaries that an alert has had, oldest first and ending with its present one',
    answer: z.object({ summaries: z.array(alert.shape.summary) }),
  }),
  summariseAlert: enrichment('POST /api/v1/alerts/:id/summary', 'respond', {
    summary: "Write an alert's summary afresh",
    answer: z.object(alert.shape),
  }),
  cancelAlertAction: enrichment('POST /api/v1/alerts/:id/cancel-action', 'respond', {
    summary: 'Cancel the automatic action that is scheduled for an alert',
    body: acknowledgement,
    answer: z.object(alert.shape),
  }),
  enrichAlertsAgain: enrichment('POST /api/v1/alerts/re-enrich', 'admin', {
    summary: "Start enriching a tenant's stored alerts again, by its present settings and playbooks",
    status: 202,
    body: z.object({ include_resolved: z.boolean().default(false) }),
    answer: z.object({ alerts: z.int() }),
  }),
  deleteAlert: enrichment('DELETE /api/v1/alerts/:id', 'admin', {
    summary: 'Delete an alert for good, with its deliveries',
  }),
  markAlertRead: enrichment('POST /api/v1/alerts/:id/read', 'respond', {
    summary: 'Mark an alert as read',
    answer: z.object(alert.shape),
  }),
  acknowledgeAlert: enrichment('POST /api/v1/alerts/:id/acknowledge', 'respond', {
    summary: 'Acknowledge an alert',
    body: acknowledgement,
    answer: z.object(alert.shape),
  }),
  snoozeAlert: enrichment('POST /api/v1/alerts/:id/snooze', 'respond', {
    summary: 'Acknowledge an alert for a set time',
    body: snooze,
    answer: z.object(alert.shape),
  }),
  unacknowledgeAlert: enrichment('POST /api/v1/alerts/:id/unacknowledge', 'respond', {
    summary: 'Undo an acknowledgement or a snooze',
    body: acknowledgement,
    answer: z.object(alert.shape),
  }),
  addAlertNote: enrichment('POST /api/v1/alerts/:id/notes', 'respond', {
    summary: "Add a note to an alert's timeline",
    body: note,
    answer: z.object(alert.shape),
  }),
  changeAlerts: enrichment('POST /api/v1/alerts/bulk', 'respond', {
    summary: 'Do the same to many alerts',
    body: bulkAction,
    answer: bulkResults,
  }),
  assignAlert: enrichment('POST /api/v1/alerts/:id/assign', 'respond', {
    summary: 'Assign an alert to someone, or to nobody',
    body: assignment,
    answer: z.object(alert.shape),
  }),
  resolveAlert: enrichment('POST /api/v1/alerts/:id/resolve', 'respond', {
    summary: 'Resolve an alert',
    body: resolution,
    answer: z.object(alert.shape),
  }),
  listRuleSeries: enrichment('GET /api/v1/alerts/analytics/rules', 'read', {
    summary: 'The alerts of each enabled rule over time',
    query: ruleSeriesQuery,
    answer: z.object({ rules: z.array(ruleSeries) }),
  }),
  getDashboard: enrichment('GET /api/v1/alerts/analytics/dashboard', 'read', {
    summary: 'Figures on the alerts that were opened in a range, by default the last 30 days',
    query: dashboardQuery,
    answer: dashboard,
  }),
  createPlaybook: enrichment('POST /api/v1/playbooks', 'admin', {
    summary: 'Create a playbook',
    status: 201,
    body: playbookInput,
    answer: playbook,
  }),
  listPlaybooks: enrichment('GET /api/v1/playbooks', 'read', {
    summary: 'List playbooks',
    query: paging,
    answer: pageCounts.extend({ playbooks: z.array(playbook) }),
  }),
  getPlaybook: enrichment('GET /api/v1/playbooks/:id', 'read', {
    summary: 'Read a playbook',
    answer: playbook,
  }),
  replacePlaybook: enrichment('PUT /api/v1/playbooks/:id', 'admin', {
    summary: 'Replace a playbook',
    body: playbookInput,
    answer: playbook,
  }),
  deletePlaybook: enrichment('DELETE /api/v1/playbooks/:id', 'admin', { summary: 'Delete a playbook' }),
  getMessages: enrichment('GET /api/v1/messages', 'read', {
    summary: "Tocsin's own texts and those of the tenant's playbooks, by key, in one language",
    query: messagesQuery,
    answer: z.object({ language: z.string(), messages: z.record(z.string(), z.string()) }),
  }),
  getSettings: enrichment('GET /api/v1/settings', 'read', {
    summary: "Read a tenant's settings",
    answer: tenantSettings,
  }),
  listSettings: enrichment('GET /api/v1/settings/all', 'read', {
    summary: 'List the settings of the tenants that have saved any, or a playbook',
    query: paging,
    answer: pageCounts.extend({ settings: z.array(tenantSettings) }),
  }),
  changeSettings: enrichment('PUT /api/v1/settings', 'admin', {
    summary: 'Change the settings given and keep the rest',
    body: tenantSettingsInput,
    answer: tenantSettings,
  }),
};

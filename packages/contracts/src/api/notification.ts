import { z } from 'zod';
import { acknowledgement, assignment, note, resolution, snooze, streamQuery } from '../alerts';
import { channel, channelInput, secretRotation } from '../channels';
import { attempt, delivery, deliveryQuery, deliveryWithAttempts, replayInput } from '../deliveries';
import { endpointsOf } from '../endpoint';
import { incident, incidentDetails, incidentQuery } from '../incidents';
import { inhibition, inhibitionInput, silence, silenceInput, silenceQuery } from '../mutes';
import { pageCounts, paging } from '../paging';
import { route, routeInput, routeTest, routeTestResult } from '../routing';

const notification = endpointsOf('notification');

export const notificationApi = {
  streamAlerts: notification('GET /api/v1/alerts/stream', 'read', {
    summary: 'Server-sent events: the active alerts, then each change',
    status: 200,
    query: streamQuery,
  }),
  listIncidents: notification('GET /api/v1/incidents', 'read', {
    summary: 'List incidents, newest first',
    query: incidentQuery,
    answer: pageCounts.extend({ incidents: z.array(incident) }),
  }),
  getIncident: notification('GET /api/v1/incidents/:id', 'read', {
    summary: 'Read an incident with its timeline and a page of its alerts',
    query: paging,
    answer: incidentDetails,
  }),
  acknowledgeIncident: notification('POST /api/v1/incidents/:id/acknowledge', 'respond', {
    summary: 'Acknowledge an incident and its alerts',
    body: acknowledgement,
    answer: incident,
  }),
  snoozeIncident: notification('POST /api/v1/incidents/:id/snooze', 'respond', {
    summary: 'Acknowledge an incident and its alerts for a set time',
    body: snooze,
    answer: incident,
  }),
  unacknowledgeIncident: notification('POST /api/v1/incidents/:id/unacknowledge', 'respond', {
    summary: 'Undo the acknowledgement or snooze of an incident and its alerts',
    body: acknowledgement,
    answer: incident,
  }),
  resolveIncident: notification('POST /api/v1/incidents/:id/resolve', 'respond', {
    summary: 'Resolve an incident and its alerts',
    body: resolution,
    answer: incident,
  }),
  assignIncident: notification('POST /api/v1/incidents/:id/assign', 'respond', {
    summary: 'Assign an incident to someone, or to nobody',
    body: assignment,
    answer: incident,
  }),
  addIncidentNote: notification('POST /api/v1/incidents/:id/notes', 'respond', {
    summary: "Add a note to an incident's timeline",
    body: note,
    answer: incident,
  }),
  createChannel: notification('POST /api/v1/channels', 'admin', {
    summary: 'Create a channel',
    status: 201,
    body: channelInput,
    answer: channel,
  }),
  listChannels: notification('GET /api/v1/channels', 'read', {
    summary: 'List channels',
    query: paging,
    answer: pageCounts.extend({ channels: z.array(channel) }),
  }),
  getChannel: notification('GET /api/v1/channels/:id', 'read', {
    summary: 'Read a channel',
    answer: channel,
  }),
  replaceChannel: notification('PUT /api/v1/channels/:id', 'admin', {
    summary: 'Replace a channel; it keeps the credentials that are left out',
    body: channelInput,
    answer: channel,
  }),
  deleteChannel: notification('DELETE /api/v1/channels/:id', 'admin', { summary: 'Delete a channel' }),
  testChannel: notification('POST /api/v1/channels/:id/test', 'admin', {
    summary: 'Send a sample alert now, and say how that went',
    answer: attempt.omit({ number: true }).extend({ delivery_id: z.string() }),
  }),
  compareChannel: notification('POST /api/v1/channels/:id/compare', 'admin', {
    summary: 'Name the credentials that a PUT of this body would change; changes nothing',
    body: channelInput,
    answer: z.object({ changed: z.array(z.string()) }),
  }),
  rotateChannelSecret: notification('POST /api/v1/channels/:id/rotate-secret', 'admin', {
    summary: "Replace a webhook's secret, and sign with both for a while",
    body: secretRotation,
    answer: channel,
  }),
  getPushKey: notification('GET /api/v1/push/public-key', 'read', {
    summary: 'The key with which a browser subscribes to Web Push',
    answer: z.object({ public_key: z.string() }),
  }),
  createRoute: notification('POST /api/v1/routes', 'admin', {
    summary: 'Create a route',
    status: 201,
    body: routeInput,
    answer: route,
  }),
  listRoutes: notification('GET /api/v1/routes', 'read', {
    summary: 'List routes',
    query: paging,
    answer: pageCounts.extend({ routes: z.array(route) }),
  }),
  getRoute: notification('GET /api/v1/routes/:id', 'read', { summary: 'Read a route', answer: route }),
  replaceRoute: notification('PUT /api/v1/routes/:id', 'admin', {
    summary: 'Replace a route',
    body: routeInput,
    answer: route,
  }),
  deleteRoute: notification('DELETE /api/v1/routes/:id', 'admin', { summary: 'Delete a route' }),
  testRoutes: notification('POST /api/v1/routes/test', 'read', {
    summary: 'Say where an alert with these labels would go; sends nothing',
    body: routeTest,
    answer: routeTestResult,
    isRepeatable: true,
  }),
  createSilence: notification('POST /api/v1/silences', 'respond', {
    summary: 'Create a silence',
    status: 201,
    body: silenceInput,
    answer: silence,
  }),
  listSilences: notification('GET /api/v1/silences', 'read', {
    summary: 'List silences',
    query: silenceQuery,
    answer: pageCounts.extend({ silences: z.array(silence) }),
  }),
  getSilence: notification('GET /api/v1/silences/:id', 'read', {
    summary: 'Read a silence',
    answer: silence,
  }),
  replaceSilence: notification('PUT /api/v1/silences/:id', 'respond', {
    summary: 'Replace a silence',
    body: silenceInput,
    answer: silence,
  }),
  deleteSilence: notification('DELETE /api/v1/silences/:id', 'respond', { summary: 'Delete a silence' }),
  createInhibition: notification('POST /api/v1/inhibitions', 'admin', {
    summary: 'Create an inhibition',
    status: 201,
    body: inhibitionInput,
    answer: inhibition,
  }),
  listInhibitions: notification('GET /api/v1/inhibitions', 'read', {
    summary: 'List inhibitions',
    query: paging,
    answer: pageCounts.extend({ inhibitions: z.array(inhibition) }),
  }),
  getInhibition: notification('GET /api/v1/inhibitions/:id', 'read', {
    summary: 'Read an inhibition',
    answer: inhibition,
  }),
  replaceInhibition: notification('PUT /api/v1/inhibitions/:id', 'admin', {
    summary: 'Replace an inhibition',
    body: inhibitionInput,
    answer: inhibition,
  }),
  deleteInhibition: notification('DELETE /api/v1/inhibitions/:id', 'admin', {
    summary: 'Delete an inhibition',
  }),
  listDeliveries: notification('GET /api/v1/deliveries', 'read', {
    summary: 'List deliveries, newest first',
    query: deliveryQuery,
    answer: pageCounts.extend({ deliveries: z.array(delivery) }),
  }),
  getDelivery: notification('GET /api/v1/deliveries/:id', 'read', {
    summary: 'Read a delivery with each of its attempts',
    answer: deliveryWithAttempts,
  }),
  retryFailedDeliveries: notification('POST /api/v1/deliveries/retry', 'admin', {
    summary: "Try a tenant's failed deliveries again",
    body: replayInput,
    answer: z.object({
      retried: z.int(),
      skipped: z
        .int()
        .describe('Their channel does not exist, or their alert has been resolved without them'),
    }),
  }),
  retryDelivery: notification('POST /api/v1/deliveries/:id/retry', 'admin', {
    summary: 'Try a failed delivery again',
    answer: delivery,
  }),
};

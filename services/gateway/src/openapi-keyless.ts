import { api, LINK_PATH } from '@tocsin/contracts';
import { health } from '@tocsin/runtime';
import { z } from 'zod';
import type { Schemas } from './openapi-schemas';

export const PROBLEM = { $ref: '#/components/responses/Problem' };

const TEXT = { schema: { type: 'string' } };
const page = (description: string): object => ({ description, content: { 'text/html': TEXT } });

const LINK_REFUSALS = {
  404: page('The token is not valid'),
  410: page('The link has expired, or its alert or channel is gone'),
  503: page('A part of Tocsin is not available just now'),
};

function keyless(
  tag: string,
  operationId: string,
  summary: string,
  responses: object,
  more?: object,
): object {
  return {
    operationId,
    summary,
    tags: [tag],
    security: [],
    ...more,
    responses: { ...responses, default: PROBLEM },
  };
}

/** What the gateway serves besides the endpoints of the API. None of it needs a key. */
export function keylessPaths(schemas: Schemas): Record<string, Record<string, object>> {
  const report = health.extend({ services: z.record(z.string(), health) });
  const state = { content: { 'application/json': { schema: schemas.of(report, 'output') } } };
  const parameters = [{ name: 'token', in: 'path', required: true, ...TEXT }];
  const form = z.object({ name: z.string().optional().describe('Who is acknowledging') });
  const linked = { 200: page('The alert'), ...LINK_REFUSALS };
  return {
    '/health': {
      get: keyless('server', 'getHealth', 'The state of every service and of what it depends on', {
        200: { description: 'Healthy, or degraded with alerts still flowing', ...state },
        503: { description: 'Unhealthy: it could not page', ...state },
      }),
    },
    '/ready': {
      get: keyless('server', 'getReadiness', 'Whether a load balancer should send requests here', {
        200: { description: 'Every service reaches PostgreSQL and RabbitMQ', ...state },
        503: { description: 'Some service does not', ...state },
      }),
    },
    '/metrics': {
      get: keyless('server', 'getServerMetrics', "The metrics of the gateway's process", {
        200: { description: "Prometheus's text format", content: { 'text/plain': TEXT } },
      }),
    },
    '/api/v1/openapi.json': {
      get: keyless('server', 'getOpenApiDocument', 'This document', {
        200: { description: 'OpenAPI 3.1', content: { 'application/json': { schema: { type: 'object' } } } },
      }),
    },
    [api.sendEvents.path]: {
      options: keyless(
        'signals',
        'allowWebhook',
        "CloudEvents' webhook handshake",
        {
          200: {
            description: 'The origin may send, as WebHook-Allowed-Origin says',
            content: { 'text/plain': TEXT },
          },
        },
        { parameters: [{ name: 'WebHook-Request-Origin', in: 'header', ...TEXT }] },
      ),
    },
    [`${LINK_PATH}{token}`]: {
      get: keyless('links', 'openLink', 'The page that a link in a message leads to', linked, { parameters }),
      head: keyless('links', 'checkLink', 'The headers of that page', linked, { parameters }),
      post: keyless(
        'links',
        'acknowledgeByLink',
        "Acknowledge the alert, as the page's button does",
        {
          303: { description: 'Done; back to the page' },
          403: page('The link only shows'),
          ...LINK_REFUSALS,
        },
        {
          parameters,
          requestBody: {
            content: { 'application/x-www-form-urlencoded': { schema: schemas.of(form, 'input') } },
          },
        },
      ),
    },
  };
}

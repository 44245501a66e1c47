import dns from 'node:dns';
import type { LookupFunction } from 'node:net';
import { unescape } from 'node:querystring';
import { codeOf, createMemo, createOutsideAgent, hasProxy, type ProxySettings } from '@tocsin/runtime';
import { buildConnector, type Dispatcher } from 'undici';
import { bareHost, fixedAddresses, isInternetName, mayConnectTo, type Range } from './targets';

export const SEND_DEADLINE_MS = 15_000;
const MAX_ANSWER_BYTES = 64 * 1024;
const MAX_REMEMBERED_URLS = 10_000;
const UNKNOWN_NAME_CODES = new Set<unknown>(['ENOTFOUND', 'EAI_AGAIN']);

export class ForbiddenTarget extends Error {
  constructor(host: string) {
    super(`${host} is a private address; the operator can allow it with TOCSIN_ALLOWED_TARGETS`);
  }
}

export interface Answer {
  status: number;
  retryAfter: string | undefined;
  text: string;
}

/** Posts to URLs that tenants have given: never to a forbidden address, and never following a redirect. */
export interface Outbound {
  /** Why not, when the URL's host is itself a forbidden address, or localhost. Other names are judged on connecting. */
  findObjection(url: URL): ForbiddenTarget | undefined;
  /** The body is JSON, unless the headers give another `content-type`. */
  post(url: string, body: string | Buffer, headers?: Record<string, string>): Promise<Answer>;
  /** For a protocol other than HTTP: what `net.connect` must be given to be held to the same rule. */
  lookup: LookupFunction;
  close(): Promise<void>;
}

function toBasicAuth({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  const credentials = `${unescape(username)}:${unescape(password)}`;
  return { authorization: `Basic ${Buffer.from(credentials).toString('base64')}` };
}

/** What a URL alone decides. Working it out costs a third as much as a whole exchange, so it is remembered. */
interface Target {
  host: string;
  origin: string;
  path: string;
  headers: Record<string, string>;
  objection: ForbiddenTarget | undefined;
}

/** By a handler, since `request` makes a stream for every answer, which costs more than the rest of the exchange. */
function exchange(
  agent: Dispatcher,
  request: Dispatcher.DispatchOptions,
  deadlineMs: number,
  check?: Promise<void>,
): Promise<Answer> {
  return new Promise<Answer>((resolve, reject) => {
    const answer: Answer = { status: 0, retryAfter: undefined, text: '' };
    let bytes: Buffer | undefined;
    let started: Dispatcher.DispatchController | undefined;
    let lateness: Error | undefined;

    const deadline = setTimeout(() => {
      lateness = new Error(`timeout: no answer within ${deadlineMs / 1000} seconds`);
      reject(lateness);
      started?.abort(lateness);
    }, deadlineMs);
    const end = (): void => {
      clearTimeout(deadline);
      answer.text = bytes?.toString() ?? '';
      resolve(answer);
    };
    const fail = (error: Error): void => {
      clearTimeout(deadline);
      reject(error);
    };

    const handler: Dispatcher.DispatchHandler = {
      onRequestStart(controller) {
        started = controller;
        if (lateness) controller.abort(lateness);
      },
      onResponseStart(_, status, headers) {
        answer.status = status;
        answer.retryAfter = headers['retry-after']?.toString();
      },
      onResponseData(controller, chunk) {
        bytes = Buffer.concat(bytes ? [bytes, chunk] : [chunk]);
        if (bytes.length <= MAX_ANSWER_BYTES) return;
        end();
        controller.abort(new Error('the rest of the answer is not read'));
      },
      onResponseEnd: end,
      onResponseError: (_, error) => fail(error),
    };
    if (check) check.then(() => agent.dispatch(request, handler)).catch(fail);
    else agent.dispatch(request, handler);
  });
}

export function createOutbound(
  allowed: readonly Range[],
  proxy: ProxySettings = {},
  deadlineMs = SEND_DEADLINE_MS,
): Outbound {
  function findObjection(url: URL): ForbiddenTarget | undefined {
    const host = bareHost(url);
    const addresses = fixedAddresses(host);
    const isForbidden = addresses.length > 0 && !addresses.some((ip) => mayConnectTo(ip, allowed));
    return isForbidden ? new ForbiddenTarget(host) : undefined;
  }

  // The socket connects to what this returns, so a name cannot resolve differently after the check.
  const guardedLookup: LookupFunction = (hostname, options, done) =>
    dns.lookup(hostname, { ...options, all: true }, (error, addresses) => {
      if (error) return done(error, []);
      const permitted = addresses.filter(({ address }) => mayConnectTo(address, allowed));
      const [first] = permitted;
      if (!first) return done(new ForbiddenTarget(hostname), []);
      return options.all ? done(null, permitted) : done(null, first.address, first.family);
    });

  /** A proxy connects to whichever address of the name it likes, so each of them must be permitted. */
  async function checkNameForProxy(host: string): Promise<void> {
    if (fixedAddresses(host).length > 0) return;
    const addresses = await dns.promises.lookup(host, { all: true }).catch((error) => {
      // On many networks only the proxy can look up the names of the internet.
      if (UNKNOWN_NAME_CODES.has(codeOf(error)) && isInternetName(host)) return [];
      throw error;
    });
    if (!addresses.every(({ address }) => mayConnectTo(address, allowed))) throw new ForbiddenTarget(host);
  }

  const agent = createOutsideAgent(proxy, { connect: buildConnector({ lookup: guardedLookup }) });

  const targets = createMemo<Target>(MAX_REMEMBERED_URLS);

  function parseTarget(url: URL): Target {
    return {
      host: bareHost(url),
      origin: url.origin,
      path: url.pathname + url.search,
      headers: { 'content-type': 'application/json', 'user-agent': 'Tocsin', ...toBasicAuth(url) },
      objection: findObjection(url),
    };
  }

  return {
    findObjection,
    lookup: guardedLookup,
    async post(url, body, ownHeaders) {
      const { host, origin, path, headers, objection } = targets(url, () => parseTarget(new URL(url)));
      if (objection) throw objection;
      const request = { origin, path, method: 'POST', headers: { ...headers, ...ownHeaders }, body };
      return exchange(agent, request, deadlineMs, hasProxy(proxy) ? checkNameForProxy(host) : undefined);
    },
    close: () => agent.destroy(),
  };
}

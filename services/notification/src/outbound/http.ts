import dns from 'node:dns';
import type { LookupFunction } from 'node:net';
import { unescape } from 'node:querystring';
import { codeOf, createOutsideAgent, hasProxy, type ProxySettings } from '@tocsin/runtime';
import { buildConnector, type Dispatcher } from 'undici';
import { bareHost, fixedAddresses, isInternetName, mayConnectTo, type Range } from './targets';

export const SEND_DEADLINE_MS = 15_000;
const MAX_ANSWER_BYTES = 64 * 1024;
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
  objectionTo(url: URL): ForbiddenTarget | undefined;
  /** The body is JSON, unless the headers give another `content-type`. */
  post(url: string, body: string | Buffer, headers?: Record<string, string>): Promise<Answer>;
  /** For a protocol other than HTTP: what `net.connect` must be given to be held to the same rule. */
  lookup: LookupFunction;
  close(): Promise<void>;
}

function basicAuthOf({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  const credentials = `${unescape(username)}:${unescape(password)}`;
  return { authorization: `Basic ${Buffer.from(credentials).toString('base64')}` };
}

/** By a handler, since `request` makes a stream for every answer, which costs more than the rest of the exchange. */
function exchange(
  dispatch: (handler: Dispatcher.DispatchHandler) => Promise<void>,
  deadlineMs: number,
): Promise<Answer> {
  let deadline: NodeJS.Timeout;
  return new Promise<Answer>((resolve, reject) => {
    let head: Omit<Answer, 'text'>;
    let bytes = Buffer.alloc(0);
    let started: Dispatcher.DispatchController | undefined;
    let lateness: Error | undefined;
    const end = (): void => resolve({ ...head, text: bytes.toString() });

    deadline = setTimeout(() => {
      lateness = new Error(`timeout: no answer within ${deadlineMs / 1000} seconds`);
      reject(lateness);
      started?.abort(lateness);
    }, deadlineMs);
    dispatch({
      onRequestStart(controller) {
        started = controller;
        if (lateness) controller.abort(lateness);
      },
      onResponseStart(_, status, headers) {
        head = { status, retryAfter: headers['retry-after']?.toString() };
      },
      onResponseData(controller, chunk) {
        bytes = Buffer.concat([bytes, chunk]);
        if (bytes.length <= MAX_ANSWER_BYTES) return;
        end();
        controller.abort(new Error('the rest of the answer is not read'));
      },
      onResponseEnd: end,
      onResponseError: (_, error) => reject(error),
    }).catch(reject);
  }).finally(() => clearTimeout(deadline));
}

export function createOutbound(
  allowed: readonly Range[],
  proxy: ProxySettings = {},
  deadlineMs = SEND_DEADLINE_MS,
): Outbound {
  function objectionTo(url: URL): ForbiddenTarget | undefined {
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

  return {
    objectionTo,
    lookup: guardedLookup,
    async post(url, body, headers) {
      const target = new URL(url);
      const objection = objectionTo(target);
      if (objection) throw objection;
      const request = {
        origin: target.origin,
        path: target.pathname + target.search,
        method: 'POST',
        headers: {
          'content-type': 'application/json',
          'user-agent': 'Tocsin',
          ...basicAuthOf(target),
          ...headers,
        },
        body,
      };
      return exchange(async (handler) => {
        if (hasProxy(proxy)) await checkNameForProxy(bareHost(target));
        agent.dispatch(request, handler);
      }, deadlineMs);
    },
    close: () => agent.destroy(),
  };
}

import type { Endpoint, ServiceName } from '@tocsin/contracts';
import { messageOf, Unavailable } from '../errors';
import { withDeadline } from '../lifetime';
import type { Context } from '../service';

/** Resolves to nothing when the service fails or is slow. */
export type Ask = <Body, Answer>(
  endpoint: Endpoint<unknown, Body, Answer>,
  body: NoInfer<Body>,
) => Promise<Answer | undefined>;

/** For the questions of one explanation, which is wanted most during an outage. No service is waited for twice. */
export function startInquiry(
  { peers, log }: Pick<Context<unknown>, 'peers' | 'log'>,
  patienceMs: number,
): Ask {
  const silent = new Set<ServiceName>();
  return async (endpoint, body) => {
    const { service, path } = endpoint;
    if (silent.has(service)) return undefined;
    const late = (): Error => new Unavailable(`no answer within ${patienceMs} ms`);
    try {
      return await withDeadline(patienceMs, peers.call(endpoint, body), late);
    } catch (error) {
      log.warn(
        { peer: service, path, cause: messageOf(error) },
        'an explanation lacks the part of a service',
      );
      silent.add(service);
      return undefined;
    }
  };
}

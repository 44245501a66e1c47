import { type Agent, type Dispatcher, EnvHttpProxyAgent, Pool } from 'undici';
import { z } from 'zod';

/** As for curl, `host:3128` means `http://host:3128`. */
const proxyUrl = z
  .string()
  .transform((text) => (text.includes('://') ? text : `http://${text}`))
  .pipe(z.url({ protocol: /^https?$/, error: 'must be a URL such as http://proxy.example.com:3128' }))
  .optional();

export const proxySettings = z.object({
  http_proxy: proxyUrl,
  HTTP_PROXY: proxyUrl,
  https_proxy: proxyUrl,
  HTTPS_PROXY: proxyUrl,
  no_proxy: z.string().optional(),
  NO_PROXY: z.string().optional(),
});
export type ProxySettings = z.output<typeof proxySettings>;

export function hasProxy({ http_proxy, HTTP_PROXY, https_proxy, HTTPS_PROXY }: ProxySettings): boolean {
  return (http_proxy ?? HTTP_PROXY ?? https_proxy ?? HTTPS_PROXY) !== undefined;
}

/** For calls that leave Tocsin, which take the operator's proxy. Calls between the services never do. */
export function createOutsideAgent(settings: ProxySettings, options: Agent.Options): Dispatcher {
  return new EnvHttpProxyAgent({
    ...options,
    // Given nothing, undici would read the environment of the process, which need not be this service's.
    httpProxy: settings.http_proxy ?? settings.HTTP_PROXY ?? '',
    httpsProxy: settings.https_proxy ?? settings.HTTPS_PROXY ?? '',
    noProxy: settings.no_proxy ?? settings.NO_PROXY ?? '',
    // Proxies commonly tunnel only to port 443, so plain HTTP is forwarded. Its pool would not get the options.
    proxyTunnel: false,
    factory: (origin, own) => new Pool(origin, { ...options, ...own }),
  });
}

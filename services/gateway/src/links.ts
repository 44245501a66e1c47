import { internalApi, LINK_PATH, type LinkPage, type LinkVisit } from '@tocsin/contracts';
import { html, ownLanguageOf, type Peers, Problem, say, type Server, Unavailable } from '@tocsin/runtime';

const MAX_FORM_BYTES = 4096;

function clickIn(form: unknown): LinkVisit['click'] {
  return { name: new URLSearchParams(Buffer.isBuffer(form) ? form.toString() : '').get('name') ?? '' };
}

/** Without the style of notification's own pages, since that is the service which is away. */
function unavailablePage(language: string): LinkPage {
  const title = say(language, 'tocsin.link.unavailable');
  const page = html`<!doctype html>
    <html lang="${ownLanguageOf(language)}">
      <meta name="viewport" content="width=device-width, initial-scale=1" />
      <title>${title}</title>
      <h1>${title}</h1>
      <p>${say(language, 'tocsin.link.unavailable.help')}</p>
    </html>`;
  return {
    status: 503,
    headers: { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store' },
    html: page.markup,
  };
}

/** The links in messages need no key: notification judges their tokens. */
export function addLinkPages(server: Server, peers: Peers): void {
  server.route<{ Params: { token: string } }>({
    method: ['GET', 'HEAD', 'POST'],
    url: `${LINK_PATH}:token`,
    bodyLimit: MAX_FORM_BYTES,
    errorHandler(error) {
      throw error.statusCode === 413 ? new Problem(413, 'the form must be at most 4 KB') : error;
    },
    async handler({ method, params, headers, body }, reply) {
      const language = /^[a-z]+/.exec(headers['accept-language'] ?? '')?.[0] ?? 'en';
      const visit = { token: params.token, language, click: method === 'POST' ? clickIn(body) : undefined };
      const page = await peers.call(internalApi.followLink, visit).catch((error) => {
        if (error instanceof Unavailable) return unavailablePage(language);
        throw error;
      });
      return reply.code(page.status).headers(page.headers).send(page.html);
    },
  });
}

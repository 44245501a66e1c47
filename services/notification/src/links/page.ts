import { hash } from 'node:crypto';
import type { LinkPage } from '@tocsin/contracts';
import { Html, html, ownLanguageOf, say } from '@tocsin/runtime';
import { STYLE } from './style';

const POLICY = [
  `default-src 'none'`,
  `style-src 'sha256-${hash('sha256', STYLE, 'base64')}'`,
  `form-action 'self'`,
  `base-uri 'none'`,
  `frame-ancestors 'none'`,
];

// The page's address is its key, so nothing may keep it or pass it on.
const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': POLICY.join('; '),
  'cache-control': 'no-store',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'x-robots-tag': 'noindex, nofollow',
};

export function renderPage(status: number, language: string, title: string, content: Html): LinkPage {
  const page = html`<!doctype html>
    <html lang="${ownLanguageOf(language)}">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>${title}</title>
        ${new Html(`<style>${STYLE}</style>`)}
      </head>
      <body>
        ${content}
        <footer>Tocsin</footer>
      </body>
    </html>`;
  return { status, headers: HEADERS, html: page.markup };
}

const REFUSALS = { invalid: 404, expired: 410, gone: 410, read_only: 403, unavailable: 503 };

export function renderRefusal(reason: keyof typeof REFUSALS, language: string): LinkPage {
  const title = say(language, `tocsin.link.${reason}`);
  const content = html`<main>
    <h1>${title}</h1>
    <p class="quiet">${say(language, `tocsin.link.${reason}.help`)}</p>
  </main>`;
  return renderPage(REFUSALS[reason], language, title, content);
}

export function redirectTo(location: string): LinkPage {
  return { status: 303, headers: { ...HEADERS, location }, html: '' };
}

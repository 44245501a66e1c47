import { type Clock, codeOf, createOutsideAgent, parseJson, pauseAskedBy } from '@tocsin/runtime';
import { dialects } from './dialects';
import { type Draft, readDraft } from './draft';
import type { Prompt } from './prompt';
import type { SummarySettings } from './settings';

/** A reason never quotes the server, whose errors may repeat the key. */
export type Reply =
  | { outcome: 'written'; draft: Draft }
  | { outcome: 'retry'; reason: string; afterMs: number }
  | { outcome: 'failed'; reason: string };

export interface Model {
  /** Never rejects. `patienceMs` can shorten the configured deadline. */
  ask(prompt: Prompt, patienceMs?: number): Promise<Reply>;
  /** Ends the calls under way. */
  close(): Promise<void>;
}

const MAX_ANSWER_BYTES = 256 * 1024;

/** Nothing, if no model is configured. */
export function connectModel(settings: SummarySettings, clock: Clock): Model | undefined {
  if (!settings.TOCSIN_MODEL_URL) return undefined;
  const { origin, pathname, search } = new URL(settings.TOCSIN_MODEL_URL);
  const dialect = dialects[settings.TOCSIN_MODEL_API];
  // One deadline covers the whole call.
  const agent = createOutsideAgent(settings, {
    maxResponseSize: MAX_ANSWER_BYTES,
    headersTimeout: 0,
    bodyTimeout: 0,
  });

  async function call(prompt: Prompt, signal: AbortSignal): Promise<Reply> {
    const { statusCode, headers, body } = await agent.request({
      origin,
      path: dialect.path(pathname.replace(/\/+$/, '')) + search,
      method: 'POST',
      headers: { 'content-type': 'application/json', ...dialect.headers(settings.TOCSIN_MODEL_KEY) },
      body: JSON.stringify({ model: settings.TOCSIN_MODEL_NAME, ...dialect.body(prompt) }),
      signal,
    });
    const text = await body.text();
    const reason = `HTTP ${statusCode}`;
    if (statusCode === 429 && text.includes('insufficient_quota'))
      return { outcome: 'failed', reason: `${reason}: the account's quota is used up` };
    if (statusCode === 408 || statusCode === 429 || statusCode >= 500) {
      const afterMs =
        Number(headers['retry-after-ms']) || pauseAskedBy(headers['retry-after']?.toString(), clock.now());
      return { outcome: 'retry', reason, afterMs };
    }
    if (statusCode >= 300) return { outcome: 'failed', reason };

    const json = parseJson(text);
    const draft = readDraft(dialect.textOf(json.ok && json.value) ?? '');
    return draft
      ? { outcome: 'written', draft }
      : { outcome: 'failed', reason: 'the answer was empty, refused, cut off or malformed' };
  }

  return {
    async ask(prompt, patienceMs = Infinity) {
      const signal = AbortSignal.timeout(Math.min(patienceMs, settings.TOCSIN_MODEL_DEADLINE));
      try {
        return await call(prompt, signal);
      } catch (error) {
        const code = codeOf(error) ?? 'the connection failed';
        if (code === 'UND_ERR_RES_EXCEEDED_MAX_SIZE')
          return { outcome: 'failed', reason: 'the answer was too large' };
        return { outcome: 'retry', reason: signal.aborted ? 'no answer in time' : code, afterMs: 0 };
      }
    },
    close: () => agent.destroy(),
  };
}

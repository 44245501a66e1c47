import { type Clock, codeOf, createOutsideAgent, parseJson, pauseAskedBy } from '@tocsin/runtime';
import { dialects } from './dialects';
import { type Draft, readDraft } from './draft';
import type { Prompt } from './prompt';
import { describeRefusal } from './refusal';
import type { SummarySettings } from './settings';

/** A reason is for the operator's log. It may quote the server, so no tenant is shown it. */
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

const MIN_ROOM_BYTES = 256 * 1024;
/** Some servers send a model's thoughts along, and JSON may spend six bytes on a character. */
const BYTES_PER_TOKEN = 16;

/** Nothing, if no model is configured. */
export function connectModel(settings: SummarySettings, clock: Clock): Model | undefined {
  if (!settings.TOCSIN_MODEL_URL) return undefined;
  const { origin, pathname, search } = new URL(settings.TOCSIN_MODEL_URL);
  const dialect = dialects[settings.TOCSIN_MODEL_API];
  const maxTokens = settings.TOCSIN_MODEL_MAX_TOKENS;
  const maxResponseSize = Math.max(MIN_ROOM_BYTES, maxTokens * BYTES_PER_TOKEN);
  // One deadline covers the whole call.
  const agent = createOutsideAgent(settings, {
    maxResponseSize,
    headersTimeout: 0,
    bodyTimeout: 0,
  });

  async function call(prompt: Prompt, signal: AbortSignal): Promise<Reply> {
    const { statusCode, headers, body } = await agent.request({
      origin,
      path: dialect.path(pathname.replace(/\/+$/, '')) + search,
      method: 'POST',
      headers: { 'content-type': 'application/json', ...dialect.headers(settings.TOCSIN_MODEL_KEY) },
      body: JSON.stringify({ model: settings.TOCSIN_MODEL_NAME, ...dialect.body(prompt, settings) }),
      signal,
    });
    const text = await body.text();
    if (statusCode >= 300) {
      const reason = describeRefusal(statusCode, text, settings);
      const isRateLimit = statusCode === 429 && !text.includes('insufficient_quota');
      if (!isRateLimit && statusCode !== 408 && statusCode < 500) return { outcome: 'failed', reason };
      const afterMs =
        Number(headers['retry-after-ms']) || pauseAskedBy(headers['retry-after']?.toString(), clock.now());
      return { outcome: 'retry', reason, afterMs };
    }

    const json = parseJson(text);
    const answer = json.ok && json.value;
    if (dialect.isCutOff(answer))
      return { outcome: 'failed', reason: `the answer was cut off; TOCSIN_MODEL_MAX_TOKENS is ${maxTokens}` };
    const draft = readDraft(dialect.textOf(answer) ?? '');
    return draft
      ? { outcome: 'written', draft }
      : { outcome: 'failed', reason: 'the answer was empty, refused or malformed' };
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

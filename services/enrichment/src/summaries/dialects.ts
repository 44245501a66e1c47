import { z } from 'zod';
import type { Prompt } from './prompt';
import type { SummarySettings } from './settings';

/** What differs between the APIs of language models. */
export interface Dialect {
  path(base: string): string;
  headers(key: string | undefined): Record<string, string | undefined>;
  body(prompt: Prompt, settings: SummarySettings): object;
  /** Whether the model ran out of tokens. */
  isCutOff(answer: unknown): boolean;
  /** Nothing, if the model refused or was cut off, or this is no answer of the API. */
  textOf(answer: unknown): string | undefined;
}

const finishedChoice = z.object({
  finish_reason: z
    .string()
    .refine((reason) => reason !== 'length' && reason !== 'content_filter')
    .nullish(),
  message: z.object({ content: z.string(), refusal: z.literal('').nullish() }),
});
const completion = z.object({ choices: z.array(finishedChoice) });
const cutOffCompletion = z.object({ choices: z.tuple([z.object({ finish_reason: z.literal('length') })]) });

const openai: Dialect = {
  path: (base) => `${base}/chat/completions`,
  headers: (key) => ({ authorization: key && `Bearer ${key}` }),
  body: ({ instructions, data }, settings) => ({
    [settings.TOCSIN_MODEL_MAX_TOKENS_FIELD]: settings.TOCSIN_MODEL_MAX_TOKENS,
    response_format: settings.TOCSIN_MODEL_JSON_MODE ? { type: 'json_object' } : undefined,
    messages: [
      { role: 'system', content: instructions },
      { role: 'user', content: data },
    ],
  }),
  isCutOff: (answer) => cutOffCompletion.safeParse(answer).success,
  textOf: (answer) => completion.safeParse(answer).data?.choices[0]?.message.content,
};

const finishedMessage = z.object({
  stop_reason: z.literal('end_turn'),
  content: z.array(z.object({ type: z.string(), text: z.string().optional() })),
});

const cutOffMessage = z.object({ stop_reason: z.literal('max_tokens') });

const anthropic: Dialect = {
  path: (base) => `${base.replace(/\/v1$/, '')}/v1/messages`,
  headers: (key) => ({ 'x-api-key': key, 'anthropic-version': '2023-06-01' }),
  body: ({ instructions, data }, settings) => ({
    max_tokens: settings.TOCSIN_MODEL_MAX_TOKENS,
    system: instructions,
    messages: [{ role: 'user', content: data }],
  }),
  isCutOff: (answer) => cutOffMessage.safeParse(answer).success,
  textOf: (answer) =>
    finishedMessage
      .safeParse(answer)
      .data?.content.map(({ type, text }) => (type === 'text' ? text : ''))
      .join(''),
};

export const dialects: Record<SummarySettings['TOCSIN_MODEL_API'], Dialect> = { openai, anthropic };

import { duration, durationMs, flag, MINUTE } from '@tocsin/contracts';
import { countSetting, proxySettings } from '@tocsin/runtime';
import { z } from 'zod';

const BUDGET_RANGE = 'must be a number of calls from 1 to 1000000';

const fields = z.object({
  ...proxySettings.shape,
  TOCSIN_MODEL_URL: z
    .url({ protocol: /^https?$/, error: 'must be a URL such as https://models.example.com/v1', abort: true })
    .refine((url) => !/^[^/]*\/\/[^/]*@/.test(url), 'must not hold credentials; use TOCSIN_MODEL_KEY')
    .optional(),
  TOCSIN_MODEL_API: z.enum(['openai', 'anthropic']).default('openai'),
  TOCSIN_MODEL_NAME: z.string().optional(),
  TOCSIN_MODEL_KEY: z
    .string()
    .regex(/^[\x21-\x7e]+$/, 'must be ASCII without spaces')
    .optional(),
  // Far more than a summary takes, because a reasoning model's thoughts count too.
  TOCSIN_MODEL_MAX_TOKENS: countSetting(2048),
  TOCSIN_MODEL_MAX_TOKENS_FIELD: z
    .enum(['max_completion_tokens', 'max_tokens'])
    .default('max_completion_tokens'),
  TOCSIN_MODEL_JSON_MODE: flag.default(true),
  TOCSIN_MODEL_DEADLINE: duration
    .default('20s')
    .transform(durationMs)
    .refine((ms) => ms <= 10 * MINUTE, 'must be at most 10m'),
  TOCSIN_MODEL_DAILY_BUDGET: z.coerce
    .number(BUDGET_RANGE)
    .int(BUDGET_RANGE)
    .min(1, BUDGET_RANGE)
    .max(1_000_000, BUDGET_RANGE)
    .default(200),
});
export type SummarySettings = z.output<typeof fields>;

export const summarySettings = fields.superRefine((settings, context) => {
  const { TOCSIN_MODEL_URL: url, TOCSIN_MODEL_NAME: name, TOCSIN_MODEL_KEY: key } = settings;
  function need(setting: keyof SummarySettings, because: string): void {
    if (!settings[setting])
      context.addIssue({ code: 'custom', path: [setting], message: `is required with ${because}` });
  }

  if (name || key) need('TOCSIN_MODEL_URL', name ? 'TOCSIN_MODEL_NAME' : 'TOCSIN_MODEL_KEY');
  if (url) need('TOCSIN_MODEL_NAME', 'TOCSIN_MODEL_URL');
  if (url && settings.TOCSIN_MODEL_API === 'anthropic') need('TOCSIN_MODEL_KEY', 'the anthropic API');
});

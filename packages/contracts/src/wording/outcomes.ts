import type { Catalogue } from './catalogue';

/** The notes on alerts that Tocsin resolves although their condition may still hold, by `outcome`. */
export const OUTCOME_TEXTS = {
  'tocsin.outcome.rule_disabled': {
    en: 'Its rule was disabled.',
    es: 'Se desactivó su regla.',
    zh: '其规则已停用。',
  },
  'tocsin.outcome.rule_deleted': {
    en: 'Its rule was deleted.',
    es: 'Se eliminó su regla.',
    zh: '其规则已删除。',
  },
  'tocsin.outcome.rule_changed': {
    en: 'Its rule was changed to watch something else.',
    es: 'Su regla se modificó para vigilar otra cosa.',
    zh: '其规则已改为监控其他内容。',
  },
} satisfies Catalogue;

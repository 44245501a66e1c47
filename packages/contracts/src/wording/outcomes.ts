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
  'tocsin.outcome.bounds_removed': {
    en: "The feature's bounds were removed.",
    es: 'Se quitaron los límites de la función.',
    zh: '该功能的上下限已移除。',
  },
  'tocsin.outcome.threshold_removed': {
    en: "The wallet's threshold was removed.",
    es: 'Se quitó el umbral del monedero.',
    zh: '该钱包的阈值已移除。',
  },
  'tocsin.outcome.feature_deleted': {
    en: 'The feature was deleted.',
    es: 'Se eliminó la función.',
    zh: '该功能已删除。',
  },
  'tocsin.outcome.wallet_deleted': {
    en: 'The wallet was deleted.',
    es: 'Se eliminó el monedero.',
    zh: '该钱包已删除。',
  },
  'tocsin.outcome.wallet_closed': {
    en: 'The wallet was closed.',
    es: 'Se cerró el monedero.',
    zh: '该钱包已关闭。',
  },
  'tocsin.outcome.wallet_frozen': {
    en: 'The wallet is frozen, and its balance is no longer low.',
    es: 'El monedero está congelado y su saldo ya no es bajo.',
    zh: '该钱包已冻结，且余额已不再偏低。',
  },
  'tocsin.outcome.wallet_expired': {
    en: 'The wallet was forgotten, since no balance had come for a long time.',
    es: 'Se olvidó el monedero, pues hacía mucho que no llegaba ningún saldo.',
    zh: '因长期未收到余额，该钱包已被遗忘。',
  },
  'tocsin.outcome.alerts_disabled': {
    en: "The wallet's alerts were disabled.",
    es: 'Se desactivaron las alertas del monedero.',
    zh: '该钱包的告警已停用。',
  },
  'tocsin.outcome.left_out': {
    en: 'Later uploads have no rows for it.',
    es: 'Las cargas posteriores no tienen filas suyas.',
    zh: '之后上传的数据中没有它的记录。',
  },
} satisfies Catalogue;

/** Undefined for an outcome that has no note. */
export function findOutcomeText(outcome: string | null | undefined): keyof typeof OUTCOME_TEXTS | undefined {
  const key = `tocsin.outcome.${outcome}`;
  return Object.hasOwn(OUTCOME_TEXTS, key) ? (key as keyof typeof OUTCOME_TEXTS) : undefined;
}

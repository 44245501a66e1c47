import { isGlobal, type Operator, type Rule, type RuleOf, thresholdsOf } from '@tocsin/contracts';
import { formatNumber } from '../../../i18n/format';
import type { Kind } from '../draft';
import { t } from '../texts';
import { event } from './event';
import { log } from './log';
import { metric } from './metric';
import { plain } from './plain';
import type { KindView } from './view';

const VIEWS: { [Of in Kind]?: KindView<RuleOf<Of>> } = { event, log, metric };

export const viewOf = (kind: Kind): KindView<Rule> => VIEWS[kind] ?? plain;

const SIGNS: Partial<Record<Operator, string>> = { '>=': '≥', '<=': '≤', '==': '=', '!=': '≠' };

/** When a rule fires, in a line. */
export function describeRule(rule: Rule): string {
  const { operator, threshold } = thresholdsOf(rule);
  const view = viewOf(rule.kind);
  const per = view.per(rule);
  return [
    ...view.describe(rule, `${SIGNS[operator] ?? operator}\u00a0${formatNumber(threshold)}`),
    per.length > 0 && t('per', { scope: per.join(', ') }),
    rule.applies_to && t('all_tenants'),
    isGlobal(rule) && t('global'),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Whether it runs by interval, and so has statistics. A log rule with a window keeps an interval that it does not use. */
export function hasRuns(rule: Rule): rule is Extract<Rule, { interval: string }> {
  return rule.kind === 'log' ? !rule.window && !rule.period : 'interval' in rule;
}

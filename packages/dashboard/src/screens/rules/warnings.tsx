import type { Rule } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Notice } from '../../ui';
import { t } from './texts';

/** The editor's answer, in the history's state. It has warnings that reading the rule does not give. */
export interface SavedState {
  saved?: Pick<Rule, 'updated_at' | 'warnings'>;
}

export function Warnings({ rule }: { rule: Rule }): ReactNode {
  const { saved } = Object(history.state) as SavedState;
  const onSaving = saved?.updated_at === rule.updated_at ? saved.warnings : [];
  return [...new Set([...(onSaving ?? []), ...(rule.warnings ?? [])])].map((warning) => (
    <Notice key={warning} tone="amber">
      {t('doubt', { warning })}
    </Notice>
  ));
}

import type { Rule } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Card, Facts, Time } from '../../ui';
import { applies, draftOf, type FieldName, fieldsOf } from './draft';
import { viewOf } from './kinds';
import { t } from './texts';
import { labelOf } from './wording';

/** These are at the head of the page. */
const SHOWN_ABOVE: FieldName[] = ['name', 'description', 'severity', 'enabled'];

export function Definition({ rule }: { rule: Rule }): ReactNode {
  const draft = draftOf(rule);
  const worded = {
    ...viewOf(rule.kind).wordedValues(rule),
    applies_to: rule.applies_to && t(rule.applies_to),
  };
  function shown(field: FieldName): ReactNode {
    const value = draft[field];
    if (!Array.isArray(value)) return value === true ? t('yes') : typeof value === 'string' && value;
    return value.map((item) => (typeof item === 'string' ? item : `${item.key} = ${item.value}`)).join(', ');
  }
  const facts = fieldsOf(rule.kind)
    .filter((field) => applies(field, draft) && !SHOWN_ABOVE.includes(field))
    .map((field): [string, ReactNode] => [labelOf(field), worded[field] ?? shown(field)]);
  const texts = Object.entries(draft.plain).map(([field, text]): [string, ReactNode] => [
    labelOf(field),
    text,
  ]);
  return (
    <Card title={t('definition')}>
      <Facts>{[...texts, ...facts, [t('changed'), <Time at={rule.updated_at} />]]}</Facts>
    </Card>
  );
}

import { eventRule, type Operator } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { type Draft, Fold, type Part, SelectField, TextField, ZoneField } from '../../ui';
import { type FieldName, hasAnySet, type RuleDraft } from './draft';
import { comparisonName, labelOf } from './wording';

export interface FieldsProps {
  draft: Draft<RuleDraft>;
}

/** The props of the control for one field, with its label. */
export function labelled<Name extends FieldName>(
  draft: Draft<RuleDraft>,
  name: Name,
): Part<RuleDraft[Name]> & { label: string } {
  return { ...draft.field(name), label: labelOf(name) };
}

export function Bound({ draft }: FieldsProps): ReactNode {
  // "==" is another spelling of "=". Only the one that the rule has is offered.
  const unused: Operator = draft.values.operator === '==' ? '=' : '==';
  const operators = eventRule.shape.operator.unwrap().options.filter((operator) => operator !== unused);
  return (
    <>
      <SelectField
        {...labelled(draft, 'operator')}
        choices={operators.map((operator) => [operator, comparisonName(operator)])}
      />
      <TextField {...labelled(draft, 'threshold')} required />
    </>
  );
}

export function TimeZone({ draft }: FieldsProps): ReactNode {
  return <ZoneField {...labelled(draft, 'time_zone')} placeholder="UTC" />;
}

interface RareProps extends FieldsProps {
  title: string;
  fields: readonly FieldName[];
  children: ReactNode;
}

/** Folded away, unless one of `fields` is in use. */
export function Rare({ draft, title, fields, children }: RareProps): ReactNode {
  return (
    <Fold title={title} isUsed={hasAnySet(draft.values, fields)}>
      {children}
    </Fold>
  );
}

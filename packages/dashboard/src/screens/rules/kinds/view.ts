import type { Rule } from '@tocsin/contracts';
import type { FunctionComponent, ReactNode } from 'react';
import type { FieldName } from '../draft';
import type { FieldsProps } from '../fields';

export type WordedValues = Partial<Record<FieldName, ReactNode>>;

/** How one kind of rule is shown and edited. */
export interface KindView<OfKind extends Rule> {
  /** Its part of the form. */
  Fields: FunctionComponent<FieldsProps>;
  /** When it fires, in the parts of a line. Empty ones are left out. `bound` is its operator and threshold. */
  describe(rule: OfKind, bound: string): string[];
  /** What it has an alert for each of. */
  per(rule: OfKind): string[];
  /** The values that the form shows by another name, or in another way. */
  wordedValues(rule: OfKind): WordedValues;
}

import type { ReactNode } from 'react';
import { partOf, RowsField, SuggestingField } from '../../ui';
import { type FieldsProps, labelled } from './fields';
import type { SeenField } from './seen-fields';
import { t } from './texts';

interface PairsProps extends FieldsProps {
  name: 'filters' | 'labels';
  most: number;
  /** Keys to suggest, each with its values. */
  seen?: SeenField[];
}

export function PairsField({ draft, name, most, seen = [] }: PairsProps): ReactNode {
  // The API takes an object, and so could not tell that a second value has replaced the first.
  const isRepeated = (key: string): boolean =>
    key.trim() !== '' && draft.values[name].filter((other) => other.key.trim() === key.trim()).length > 1;
  return (
    <RowsField {...labelled(draft, name)} add={t(`${name}Add`)} blank={{ key: '', value: '' }} most={most}>
      {(row) => (
        <>
          <SuggestingField
            {...partOf(row, 'key')}
            label={t('pairKey')}
            required={row.value.value !== ''}
            ref={(input) => input?.setCustomValidity(isRepeated(row.value.key) ? t('keyTwice') : '')}
            suggestions={seen.map((field) => field.name)}
          />
          <SuggestingField
            {...partOf(row, 'value')}
            name={`${name}.${row.value.key.trim()}`}
            label={t(`${name}Value`)}
            suggestions={seen.find((field) => field.name === row.value.key.trim())?.values ?? []}
          />
        </>
      )}
    </RowsField>
  );
}

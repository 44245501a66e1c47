import { contractOf, ownFieldsOf, type Rule } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { TextField } from '../../../ui';
import type { FieldsProps } from '../fields';
import { textOf } from '../plain';
import { labelOf } from '../wording';
import type { KindView } from './view';

function Fields({ draft }: FieldsProps): ReactNode {
  const { kind, plain } = draft.values;
  return (
    <div className="columns">
      {Object.entries(ownFieldsOf(kind)).map(([name, schema]) => {
        const leftOut = schema.safeParse(undefined);
        return (
          <TextField
            key={name}
            name={name}
            label={labelOf(name)}
            hint={schema.description}
            required={!leftOut.success}
            placeholder={textOf(leftOut.data)}
            value={plain[name] ?? ''}
            onChange={(text) => draft.change({ plain: { ...plain, [name]: text } })}
          />
        );
      })}
    </div>
  );
}

/** For a kind that has no view of its own. */
export const plain: KindView<Rule> = {
  Fields,
  describe: (rule) => [contractOf(rule.kind).conditionOf(rule, (text) => text)],
  per: () => [],
  wordedValues: () => ({}),
};

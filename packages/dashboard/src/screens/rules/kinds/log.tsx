import type { LogRule } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { TagsField, TextArea, TextField } from '../../../ui';
import { t as common } from '../../collection/texts';
import { type FieldsProps, labelled, Rare } from '../fields';
import { t } from '../texts';
import type { KindView } from './view';

function Fields({ draft }: FieldsProps): ReactNode {
  return (
    <>
      <TextArea
        {...labelled(draft, 'query')}
        required
        className="rule-query"
        rows={2}
        spellCheck={false}
        autoCapitalize="off"
        hint={t('queryHint')}
      />
      <div className="columns">
        <TextField {...labelled(draft, 'index')} autoCapitalize="off" hint={t('indexHint')} />
        <TextField {...labelled(draft, 'threshold')} inputMode="numeric" hint={t('matchesHint')} />
        <TextField {...labelled(draft, 'interval')} hint={common('durationHint')} />
      </div>
      <Rare draft={draft} fields={['group_by', 'max_age', 'message']}>
        <TagsField {...labelled(draft, 'group_by')} />
        <TextField {...labelled(draft, 'max_age')} hint={common('durationHint')} />
        <TextArea
          {...labelled(draft, 'message')}
          rows={2}
          hint={t('messageHint', { example: '{{request}}' })}
        />
      </Rare>
    </>
  );
}

export const log: KindView<LogRule> = {
  Fields,
  conditionOf: ({ query, index, interval }, bound) => t('logCondition', { query, index, interval, bound }),
  per: ({ group_by }) => [group_by ?? []].flat(),
  wordedValues: ({ query }) => ({ query: <code>{query}</code> }),
};

import { DEFAULT_GROUP_WAIT, type Route } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { CheckField, Fold, partOf, RowsField, SelectField, TextField } from '../../ui';
import { ChannelsField } from '../channels/names';
import type { FieldsProps } from '../collection/editor';
import { t as common } from '../collection/texts';
import { FieldNamesField, MatchField } from '../matching/match-field';
import { DAMPING, type Damping, type RouteDraft } from './draft';
import { t } from './texts';

export function RouteFields({ draft }: FieldsProps<Route, RouteDraft>): ReactNode {
  const { timing, isGrouped, repeat, escalation } = draft.values;
  return (
    <>
      <MatchField label={t('match')} {...draft.field('match')} />
      <ChannelsField {...draft.field('channels')} />
      <div className="columns">
        <SelectField
          label={t('timing')}
          hint={timing === 'smart' ? t('smartHint') : undefined}
          choices={(['immediate', 'smart'] as const).map((one) => [one, t(one)])}
          {...draft.field('timing')}
        />
        <SelectField
          label={t('damp_flapping')}
          choices={(Object.keys(DAMPING) as Damping[]).map((one) => [one, t(one)])}
          {...draft.field('damp_flapping')}
        />
      </div>
      <Fold title={t('grouping')} isUsed={isGrouped}>
        <CheckField label={t('isGrouped')} {...draft.field('isGrouped')} />
        {isGrouped && (
          <div className="columns">
            <FieldNamesField label={t('group_by')} {...draft.field('group_by')} />
            <TextField
              label={t('group_wait')}
              hint={common('durationHint')}
              placeholder={DEFAULT_GROUP_WAIT}
              {...draft.field('group_wait')}
            />
          </div>
        )}
      </Fold>
      <Fold title={t('untilAcknowledged')} isUsed={repeat !== '' || escalation.length > 0}>
        <TextField
          label={t('repeat')}
          hint={common('durationHint')}
          placeholder={t('never')}
          {...draft.field('repeat')}
        />
        <RowsField
          {...draft.field('escalation')}
          {...{ label: t('escalation'), hint: t('escalationHint'), add: t('addStep'), most: 10 }}
          blank={{ after: '', channels: [] }}
        >
          {(step) => (
            <>
              <TextField label={t('after')} required placeholder="10m" {...partOf(step, 'after')} />
              <ChannelsField label={t('alsoTell')} {...partOf(step, 'channels')} />
            </>
          )}
        </RowsField>
      </Fold>
    </>
  );
}

import { type EventRule, eventRule, hasSubjects } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { useApi } from '../../../api/hooks';
import { useSignedIn } from '../../../api/session';
import { CheckField, partOf, RowsField, SelectField, SuggestingField, TextField } from '../../../ui';
import { t as common } from '../../collection/texts';
import { applies } from '../draft';
import { Bound, type FieldsProps, labelled, Rare, TimeZone } from '../fields';
import { t } from '../texts';
import { comparisonName } from '../wording';
import type { KindView } from './view';

const AGGREGATES = eventRule.shape.aggregate.unwrap().options;
const PERIODS = eventRule.shape.period.unwrap().unwrap().options;
const MAX_FILTERS = 10;

function Filters({ draft }: FieldsProps): ReactNode {
  // The API takes an object, and so could not tell that a second value has replaced the first.
  const isRepeated = (key: string): boolean =>
    key.trim() !== '' && draft.values.filters.filter((other) => other.key.trim() === key.trim()).length > 1;
  return (
    <RowsField
      {...labelled(draft, 'filters')}
      add={t('addFilter')}
      blank={{ key: '', value: '' }}
      most={MAX_FILTERS}
    >
      {(row) => (
        <>
          <TextField
            {...partOf(row, 'key')}
            label={t('filterKey')}
            required={row.value.value !== ''}
            ref={(input) => input?.setCustomValidity(isRepeated(row.value.key) ? t('filterTwice') : '')}
          />
          <TextField
            {...partOf(row, 'value')}
            name={`filters.${row.value.key.trim()}`}
            label={t('filterValue')}
          />
        </>
      )}
    </RowsField>
  );
}

function Fields({ draft }: FieldsProps): ReactNode {
  const isOperator = useSignedIn().session.role === 'operator';
  const seen = useApi('listEventTypes').data?.event_types ?? [];
  const scopes = seen.find(({ event_type }) => event_type === draft.values.event_type)?.scopes ?? ['tenant'];
  return (
    <>
      <div className="columns rule-subject">
        <SuggestingField
          {...labelled(draft, 'event_type')}
          required
          suggestions={seen.map(({ event_type }) => event_type)}
        />
        <SuggestingField
          {...labelled(draft, 'scope')}
          hint={t('scopeHint')}
          suggestions={isOperator ? [...scopes, 'global'] : scopes}
        />
      </div>
      <div className="columns">
        <SelectField {...labelled(draft, 'aggregate')} choices={AGGREGATES.map((name) => [name, t(name)])} />
        <Bound draft={draft} />
      </div>
      <div className="columns">
        <SelectField
          {...labelled(draft, 'period')}
          choices={[['', t('sliding')], ...PERIODS.map((name) => [name, t(name)] as const)]}
        />
        {applies('window', draft.values) ? (
          <TextField {...labelled(draft, 'window')} required hint={common('durationHint')} />
        ) : (
          <TimeZone draft={draft} />
        )}
      </div>
      <CheckField {...labelled(draft, 'auto_resolve')} />
      <Rare draft={draft} fields={['filters', 'warn_threshold', 'recover_threshold', 'for']}>
        <div className="columns">
          <TextField {...labelled(draft, 'warn_threshold')} />
          <TextField {...labelled(draft, 'recover_threshold')} />
          <TextField {...labelled(draft, 'for')} hint={common('durationHint')} />
        </div>
        <Filters draft={draft} />
      </Rare>
    </>
  );
}

export const event: KindView<EventRule> = {
  Fields,
  conditionOf: ({ aggregate, event_type: type, period, window }, bound) =>
    t('eventCondition', { aggregate, type, bound, period: period ?? '', window: window ?? '' }),
  per: ({ scope }) => (hasSubjects(scope) ? [scope] : []),
  wordedValues: ({ operator, aggregate, period }) => ({
    operator: comparisonName(operator),
    aggregate: t(aggregate),
    period: period && t(period),
  }),
};

import { type EventRule, hasSubjects, listGroupFields } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { useApi } from '../../../api/hooks';
import { useSignedIn } from '../../../api/session';
import { SuggestingField } from '../../../ui';
import { type FieldsProps, labelled, Rare } from '../fields';
import { PairsField } from '../pairs-field';
import { useSeenFields } from '../seen-fields';
import { t } from '../texts';
import type { KindView } from './view';
import { describeWindow, GroupBy, Measure, Query, RareWindowFields, Span, wordWindowValues } from './window';

const MAX_FILTERS = 10;

function Fields({ draft }: FieldsProps): ReactNode {
  const { applies_to, group_by } = draft.values;
  const mayBeGlobal = useSignedIn().session.role === 'operator' && !applies_to;
  const types = useApi('listEventTypes').data?.event_types ?? [];
  const scopes = types.find(({ event_type }) => event_type === draft.values.event_type)?.scopes ?? ['tenant'];
  const seen = useSeenFields(draft.values);
  const metadata = seen.filter(({ name }) => name !== 'value' && !scopes.includes(name));
  return (
    <>
      <div className="columns rule-subject">
        <SuggestingField
          {...labelled(draft, 'event_type')}
          required
          suggestions={types.map(({ event_type }) => event_type)}
        />
        <SuggestingField
          {...labelled(draft, 'scope')}
          hint={group_by.length > 0 ? t('groupedHint', { fields: group_by.join(', ') }) : t('scopeHint')}
          suggestions={mayBeGlobal ? [...scopes, 'global'] : scopes}
        />
      </div>
      <Query draft={draft} seen={seen} />
      <Measure draft={draft} seen={seen} />
      <Span draft={draft} />
      <Rare draft={draft} title={t('grouping')} fields={['group_by', 'filters']}>
        <GroupBy draft={draft} seen={seen} />
        <PairsField draft={draft} name="filters" most={MAX_FILTERS} seen={metadata} />
      </Rare>
      <RareWindowFields draft={draft} />
    </>
  );
}

export const event: KindView<EventRule> = {
  Fields,
  describe(rule, bound) {
    const { aggregate, field, event_type, query, filters } = rule;
    const type = field ? t('fieldIn', { field, type: event_type }) : event_type;
    return [
      ...describeWindow(rule, t('eventFigure', { aggregate, type }), bound),
      query ?? '',
      ...Object.entries(filters).map(([key, value]) => `${key} = ${value}`),
    ];
  },
  per: (rule) => (hasSubjects(rule.scope) ? [rule.scope] : listGroupFields(rule)),
  wordedValues: (rule) => ({
    ...wordWindowValues(rule),
    ...(listGroupFields(rule).length > 0 && { scope: '' }),
  }),
};

import { listGroupFields, type LogRule } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { TextField } from '../../../ui';
import { t as common } from '../../collection/texts';
import { RUNS } from '../draft';
import { type FieldsProps, labelled, Rare, TimeZone } from '../fields';
import { useSeenFields } from '../seen-fields';
import { t } from '../texts';
import type { KindView } from './view';
import { describeWindow, GroupBy, Measure, Query, RareWindowFields, Span, wordWindowValues } from './window';

function Fields({ draft }: FieldsProps): ReactNode {
  const { period } = draft.values;
  const seen = useSeenFields(draft.values);
  // A calendar period has its zone beside it.
  const isZoneRare = period === '';
  return (
    <>
      <div className="columns rule-subject">
        <TextField {...labelled(draft, 'index')} autoCapitalize="off" hint={t('indexHint')} />
        <GroupBy draft={draft} seen={seen} />
      </div>
      <Query draft={draft} seen={seen} />
      <Span draft={draft} />
      {period === RUNS ? (
        <TextField {...labelled(draft, 'threshold')} inputMode="numeric" hint={t('matchesHint')} />
      ) : (
        <>
          <Measure draft={draft} seen={seen} />
          <RareWindowFields draft={draft} />
        </>
      )}
      <Rare
        draft={draft}
        title={t('entryTimes')}
        fields={isZoneRare ? ['max_age', 'time_zone'] : ['max_age']}
      >
        <div className="columns">
          <TextField {...labelled(draft, 'max_age')} hint={common('durationHint')} />
          {isZoneRare && <TimeZone draft={draft} />}
        </div>
      </Rare>
    </>
  );
}

export const log: KindView<LogRule> = {
  Fields,
  describe(rule, bound) {
    const { query, index, interval, aggregate, field } = rule;
    const source = t('logSource', { query, index });
    if (!rule.window && !rule.period) return [source, t('runCondition', { bound, interval })];
    const figure = t('logFigure', { aggregate: aggregate ?? 'count', field: field ?? 'value' });
    return [source, ...describeWindow(rule, figure, bound)];
  },
  per: listGroupFields,
  wordedValues: wordWindowValues,
};

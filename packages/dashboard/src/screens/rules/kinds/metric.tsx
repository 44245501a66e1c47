import {
  figureOf,
  isRatio,
  metricAggregate,
  type MetricRule,
  metricRule,
  metricScope,
} from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { CheckField, partOf, SelectField, SuggestingField, TextField } from '../../../ui';
import { PLATFORMS } from '../../metrics/platforms';
import { t as metricText } from '../../metrics/texts';
import { applies } from '../draft';
import { Bound, type FieldsProps, labelled, Rare, TimeZone } from '../fields';
import { t } from '../texts';
import { comparisonName, isRowField, ROW_FIELDS } from '../wording';
import type { KindView } from './view';

const METRIC_KEYS = metricRule.shape.metric_key.options;
const NO_DATA_POLICIES = metricRule.shape.on_no_data.unwrap().options;

function metricName(key: MetricRule['metric_key']): string {
  const figure = metricText(figureOf(key));
  return figureOf(key) === key ? figure : t('ofAudience', { figure });
}

function metricScopeName(scope: MetricRule['scope']): string {
  return isRowField(scope) ? metricText(scope) : t('tenant');
}

function Measure({ draft }: FieldsProps): ReactNode {
  const { metric_key, aggregate } = draft.values;
  const isOfRatio = METRIC_KEYS.some((key) => key === metric_key && isRatio(figureOf(key)));
  const usual = isOfRatio ? 'avg' : 'sum';
  const offered = metricAggregate.options.filter(
    (name) => name !== 'weighted' || isOfRatio || name === aggregate,
  );
  return (
    <SelectField
      {...labelled(draft, 'aggregate')}
      value={aggregate || usual}
      choices={offered.map((name) => [name, t(name)])}
    />
  );
}

function Fields({ draft }: FieldsProps): ReactNode {
  const { scope } = draft.values;
  const hours = draft.field('scheduled_hours');
  return (
    <>
      <div className="columns">
        <SelectField
          {...labelled(draft, 'metric_key')}
          choices={METRIC_KEYS.map((key) => [key, metricName(key)])}
        />
        <SelectField
          {...labelled(draft, 'scope')}
          value={scope === 'workspace' ? 'tenant' : scope}
          choices={metricScope.options.map((name) => [name, metricScopeName(name)])}
        />
      </div>
      {applies('dimension', draft.values) && (
        <div className="columns">
          <SuggestingField {...labelled(draft, 'dimension')} required suggestions={['age', 'gender']} />
          <TextField {...labelled(draft, 'key')} required placeholder="18-24" />
        </div>
      )}
      <div className="columns">
        <Measure draft={draft} />
        <Bound draft={draft} />
      </div>
      <div className="columns">
        <TextField {...labelled(draft, 'window')} hint={t('daysHint')} />
        <SelectField
          {...labelled(draft, 'on_no_data')}
          choices={NO_DATA_POLICIES.map((name) => [name, t(name)])}
        />
      </div>
      <Rare
        draft={draft}
        title={t('more')}
        fields={[...ROW_FIELDS, 'interval', 'scheduled_hours', 'time_zone', 'clamp_to_upload']}
      >
        <div className="columns">
          {ROW_FIELDS.map((name) => (
            <SuggestingField
              key={name}
              {...labelled(draft, name)}
              placeholder={t('all')}
              suggestions={name === 'platform' ? PLATFORMS : []}
            />
          ))}
        </div>
        <div className="columns">
          <TextField {...labelled(draft, 'interval')} hint={t('intervalHint')} />
          <TimeZone draft={draft} />
        </div>
        <div className="columns">
          <TextField {...partOf(hours, 'start')} type="time" label={t('hoursStart')} />
          {/* A time field has no 24:00, and would show nothing. */}
          <TextField
            {...partOf(hours, 'end')}
            type="time"
            label={t('hoursEnd')}
            value={hours.value.end.replace('24:00', '00:00')}
          />
        </div>
        <CheckField {...labelled(draft, 'clamp_to_upload')} />
      </Rare>
    </>
  );
}

export const metric: KindView<MetricRule> = {
  Fields,
  describe: ({ metric_key, window }, bound) => [
    t('metricCondition', { figure: metricName(metric_key), bound, window }),
  ],
  per: ({ scope }) => (isRowField(scope) ? [metricText(scope).toLowerCase()] : []),
  wordedValues: ({ operator, aggregate, metric_key, scope, on_no_data, scheduled_hours: hours }) => ({
    scheduled_hours: hours ? `${hours.start}–${hours.end}` : '',
    operator: comparisonName(operator),
    aggregate: aggregate && t(aggregate),
    metric_key: metricName(metric_key),
    scope: metricScopeName(scope),
    on_no_data: t(on_no_data),
  }),
};

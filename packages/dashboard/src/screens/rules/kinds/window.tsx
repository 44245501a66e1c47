// What event rules and log rules share.
import {
  aggregate,
  DEFAULT_FORGET_AFTER,
  DEFAULT_MAX_DELAY,
  windowFields,
  type WindowRule,
} from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { formatNumber } from '../../../i18n/format';
import { CheckField, SelectField, SuggestingField, TagsField, TextArea, TextField } from '../../../ui';
import { t as common } from '../../collection/texts';
import { applies, RUNS } from '../draft';
import { Bound, type FieldsProps, labelled, Rare, TimeZone } from '../fields';
import { SeenFields, type SeenProps } from '../seen-fields';
import { t } from '../texts';
import { comparisonName } from '../wording';
import type { WordedValues } from './view';

const PERIODS = windowFields.period.unwrap().unwrap().options;
const SUBJECTS_SHOWN = 10;

export function Query({ draft, seen }: SeenProps): ReactNode {
  const isRequired = draft.values.kind === 'log';
  return (
    <>
      <TextArea
        {...labelled(draft, 'query')}
        required={isRequired}
        placeholder={isRequired ? '' : t('everyEvent')}
        className="rule-query"
        rows={isRequired ? 2 : 1}
        spellCheck={false}
        autoCapitalize="off"
        hint={t('queryHint')}
      />
      <SeenFields draft={draft} seen={seen} />
    </>
  );
}

export function GroupBy({ draft, seen }: SeenProps): ReactNode {
  return <TagsField {...labelled(draft, 'group_by')} suggestions={seen.map(({ name }) => name)} />;
}

/** Over what time it counts. */
export function Span({ draft }: FieldsProps): ReactNode {
  const { kind, period } = draft.values;
  const length = period === RUNS ? 'interval' : 'window';
  return (
    <div className="columns">
      <SelectField
        {...labelled(draft, 'period')}
        hint={kind === 'log' ? t(period === RUNS ? 'runsHint' : 'windowHint') : undefined}
        choices={[
          ...(kind === 'log' ? [[RUNS, t('eachRun')] as const] : []),
          ['', t('sliding')],
          ...PERIODS.map((name) => [name, t(name)] as const),
        ]}
      />
      {applies(length, draft.values) ? (
        <TextField {...labelled(draft, length)} required hint={common('durationHint')} />
      ) : (
        <TimeZone draft={draft} />
      )}
    </div>
  );
}

export function Measure({ draft, seen }: SeenProps): ReactNode {
  return (
    <div className="columns rule-measure">
      <SelectField
        {...labelled(draft, 'aggregate')}
        choices={aggregate.options.map((name) => [name, t(name, { kind: draft.values.kind })])}
      />
      {applies('field', draft.values) && (
        <SuggestingField
          {...labelled(draft, 'field')}
          placeholder="value"
          suggestions={seen.filter(({ type }) => type === 'number').map(({ name }) => name)}
        />
      )}
      <Bound draft={draft} />
    </div>
  );
}

export function RareWindowFields({ draft }: FieldsProps): ReactNode {
  const { group_by } = draft.values;
  return (
    <>
      <Rare
        draft={draft}
        title={t('levels')}
        fields={['warn_threshold', 'for', 'recover_threshold', 'keep_firing_for', 'auto_resolve']}
      >
        <div className="columns">
          <TextField {...labelled(draft, 'warn_threshold')} hint={t('warnHint')} />
          <TextField {...labelled(draft, 'for')} hint={t('forHint')} />
        </div>
        <div className="columns">
          <TextField {...labelled(draft, 'recover_threshold')} hint={t('recoverHint')} />
          <TextField {...labelled(draft, 'keep_firing_for')} hint={t('keepFiringHint')} />
        </div>
        <CheckField {...labelled(draft, 'auto_resolve')} />
      </Rare>
      <Rare draft={draft} title={t('silence')} fields={['subjects', 'forget_after', 'max_delay']}>
        <TextArea
          {...labelled(draft, 'subjects')}
          spellCheck={false}
          autoCapitalize="off"
          hint={t('subjectsHint', { count: group_by.length, fields: group_by.join(', ') })}
        />
        <div className="columns">
          <TextField {...labelled(draft, 'forget_after')} placeholder={DEFAULT_FORGET_AFTER} />
          <TextField {...labelled(draft, 'max_delay')} placeholder={DEFAULT_MAX_DELAY} />
        </div>
      </Rare>
    </>
  );
}

/** `figure` is what is compared, and `bound` the operator and threshold. */
export function describeWindow(rule: WindowRule, figure: string, bound: string): string[] {
  const { period, window, for: wait, warn_threshold } = rule;
  return [
    t('windowCondition', { figure, bound, period: period ?? '', window: window ?? '' }),
    wait ? t('holdsFor', { wait }) : '',
    warn_threshold ? t('warnsAt', { value: formatNumber(warn_threshold) }) : '',
  ];
}

export function wordWindowValues(
  rule: WindowRule & { kind: string; query?: string | null; auto_resolve?: boolean | null },
): WordedValues {
  const { kind, query, operator, period, auto_resolve } = rule;
  const subjects = rule.subjects?.map((subject) => [subject].flat().join(', ')) ?? [];
  const more = subjects.length - SUBJECTS_SHOWN;
  return {
    query: query && <code>{query}</code>,
    operator: comparisonName(operator ?? '>='),
    aggregate: t(rule.aggregate ?? 'count', { kind }),
    period: period && t(period),
    auto_resolve: t(auto_resolve === false ? 'no' : 'yes'),
    subjects: [...subjects.slice(0, SUBJECTS_SHOWN), ...(more > 0 ? [`+${formatNumber(more)}`] : [])].join(
      ' · ',
    ),
  };
}

import { DEFAULT_SETTINGS, MOST_SEVERITY_WORDS, severity, type TenantSettings } from '@tocsin/contracts';
import { type ReactNode, useState } from 'react';
import { LANGUAGE_NAMES } from '../../i18n/language';
import {
  CheckField,
  type Draft,
  type Part,
  partOf,
  RowsField,
  SelectField,
  TextField,
  ZoneField,
} from '../../ui';
import { t as factor } from '../alert/texts';
import { t as level } from '../alerts/texts';
import { t as common } from '../collection/texts';
import { t as ruleWord } from '../rules/texts';
import { t } from './texts';

export interface GroupProps {
  draft: Draft<TenantSettings>;
}

const keysOf = Object.keys as <Whole extends object>(whole: Whole) => (keyof Whole & string)[];

/** Anything but digits is passed on as typed, for the API to refuse. */
function WholeField({
  value,
  onChange,
  ...field
}: Part<number> & { label: string; hint?: string }): ReactNode {
  const report = (text: string): void => onChange((/^\d{1,15}$/.test(text) ? Number(text) : text) as number);
  return <TextField {...field} required inputMode="numeric" value={String(value)} onChange={report} />;
}

function ClockField(field: Part<string> & { label: string }): ReactNode {
  return <TextField {...field} required type="time" />;
}

export function General({ draft }: GroupProps): ReactNode {
  const { language } = draft.values;
  return (
    <div className="columns">
      <ZoneField label={t('time_zone')} {...draft.field('time_zone')} />
      <SelectField
        label={t('language')}
        choices={Object.entries({
          ...(!(language in LANGUAGE_NAMES) && { [language]: language }),
          ...LANGUAGE_NAMES,
        })}
        {...draft.field('language')}
      />
    </div>
  );
}

export function Summaries({ draft }: GroupProps): ReactNode {
  const triggers = draft.field('summary_triggers');
  return (
    <>
      <CheckField label={t('model_summaries')} hint={t('modelHint')} {...draft.field('model_summaries')} />
      <h3>{t('summary_triggers')}</h3>
      <CheckField label={t('severity_change')} {...partOf(triggers, 'severity_change')} />
      <div className="columns">
        <TextField required label={t('growth')} {...partOf(triggers, 'growth')} />
        <TextField
          required
          label={t('max_age')}
          hint={common('durationHint')}
          {...partOf(triggers, 'max_age')}
        />
        <WholeField label={t('min_occurrences')} {...partOf(triggers, 'min_occurrences')} />
      </div>
    </>
  );
}

export function Context({ draft }: GroupProps): ReactNode {
  const entries = draft.field('log_entries');
  return (
    <div className="columns">
      <WholeField label={t('kept')} {...partOf(entries, 'kept')} />
      <WholeField label={t('shown')} {...partOf(entries, 'shown')} />
      <TextField
        required
        label={t('look_back')}
        hint={t('lookBackHint')}
        {...partOf(draft.field('orchestrator'), 'look_back')}
      />
    </div>
  );
}

export function Hours({ draft }: GroupProps): ReactNode {
  const hours = draft.field('hours');
  const business = partOf(hours, 'business');
  return (
    <>
      <div className="columns short-fields">
        <ClockField label={t('businessStart')} {...partOf(business, 'start')} />
        <ClockField label={t('businessEnd')} {...partOf(business, 'end')} />
        <ClockField label={t('digest_at')} {...partOf(hours, 'digest_at')} />
      </div>
      <RowsField
        label={t('peaks')}
        add={t('addPeak')}
        most={10}
        blank={{ start: '', end: '' }}
        {...partOf(hours, 'peaks')}
      >
        {(peak) =>
          (['start', 'end'] as const).map((key) => (
            <ClockField key={key} label={t(key)} {...partOf(peak, key)} />
          ))
        }
      </RowsField>
    </>
  );
}

export function Priority({ draft }: GroupProps): ReactNode {
  return (
    <>
      <h3>{t('weights')}</h3>
      <div className="columns short-fields">
        {keysOf(DEFAULT_SETTINGS.weights).map((key) => (
          <TextField key={key} required label={factor(key)} {...partOf(draft.field('weights'), key)} />
        ))}
      </div>
      <h3>{t('thresholds')}</h3>
      <div className="columns short-fields">
        {keysOf(DEFAULT_SETTINGS.thresholds).map((key) => (
          <WholeField key={key} label={level(key)} {...partOf(draft.field('thresholds'), key)} />
        ))}
      </div>
    </>
  );
}

/** The rows are kept apart from the setting, in which two that are half typed alike would become one. */
export function Severities({ draft }: GroupProps): ReactNode {
  const { name, value, onChange } = draft.field('severity_words');
  const [rows, setRows] = useState(() => Object.entries(value).map(([word, means]) => ({ word, means })));
  function change(next: typeof rows): void {
    setRows(next);
    onChange(Object.fromEntries(next.map(({ word, means }) => [word, means])));
  }
  return (
    <RowsField
      name={name}
      label={t('severity_words')}
      add={t('addWord')}
      most={MOST_SEVERITY_WORDS}
      blank={{ word: '', means: 'critical' }}
      value={rows}
      onChange={change}
    >
      {(row) => (
        <>
          <TextField required label={t('word')} {...partOf(row, 'word')} name={`${name}.${row.value.word}`} />
          <SelectField
            label={t('means')}
            choices={severity.options.toReversed().map((one) => [one, ruleWord(one)])}
            {...partOf(row, 'means')}
          />
        </>
      )}
    </RowsField>
  );
}

export function Escalation({ draft }: GroupProps): ReactNode {
  const escalation = draft.field('escalation');
  const steps = { add: t('addStep'), most: 10 };
  return (
    <div className="columns">
      <TextField required label={t('grace')} hint={common('durationHint')} {...partOf(escalation, 'grace')} />
      <WholeField label={t('max_boost')} hint={t('maxBoostHint')} {...partOf(escalation, 'max_boost')} />
      <RowsField label={t('age')} {...steps} blank={{ after: '', boost: 10 }} {...partOf(escalation, 'age')}>
        {(step) => (
          <>
            <TextField required label={t('after')} {...partOf(step, 'after')} />
            <WholeField label={t('boost')} {...partOf(step, 'boost')} />
          </>
        )}
      </RowsField>
      <RowsField
        label={t('deadline')}
        {...steps}
        blank={{ within: '', boost: 10 }}
        {...partOf(escalation, 'deadline')}
      >
        {(step) => (
          <>
            <TextField required label={t('within')} {...partOf(step, 'within')} />
            <WholeField label={t('boost')} {...partOf(step, 'boost')} />
          </>
        )}
      </RowsField>
    </div>
  );
}

export function Merging({ draft }: GroupProps): ReactNode {
  const [merging, chains] = [draft.field('merging'), draft.field('chains')];
  return (
    <div className="columns">
      <TextField
        required
        label={t('mergeWindow')}
        hint={common('durationHint')}
        {...partOf(merging, 'window')}
      />
      <WholeField label={t('max_occurrences')} hint={t('noCap')} {...partOf(merging, 'max_occurrences')} />
      <TextField required label={t('chainWindow')} {...partOf(chains, 'window')} />
      <WholeField label={t('max_depth')} {...partOf(chains, 'max_depth')} />
    </div>
  );
}

export function Cleanup({ draft }: GroupProps): ReactNode {
  const { cleanup } = draft.values;
  const own = {
    ...draft.field('cleanup'),
    value: cleanup ?? { enabled: true, retention_days: 30, at: '03:00' },
  };
  return (
    <div className="columns">
      <SelectField
        name="keep"
        label={t('keep')}
        choices={(['asServer', 'forDays', 'forGood'] as const).map((one) => [one, t(one)])}
        value={!cleanup ? 'asServer' : cleanup.enabled ? 'forDays' : 'forGood'}
        onChange={(keep) =>
          own.onChange(keep === 'asServer' ? null : { ...own.value, enabled: keep === 'forDays' })
        }
      />
      {cleanup?.enabled && (
        <div className="columns short-fields">
          <WholeField label={t('retention_days')} {...partOf(own, 'retention_days')} />
          <ClockField label={t('at')} {...partOf(own, 'at')} />
        </div>
      )}
    </div>
  );
}

import { durationMs, type Silence } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { formatDuration } from '../../i18n/format';
import { Fold, Notice, SelectField, Tabs, TextArea, TextField } from '../../ui';
import type { FieldsProps } from '../collection/editor';
import { HoursFields } from '../collection/hours';
import { MatchField } from '../matching/match-field';
import type { SilenceDraft } from './draft';
import { t } from './texts';

type Props = FieldsProps<Silence, SilenceDraft>;

const DURATIONS = ['30m', '1h', '2h', '4h', '8h', '1d', '3d', '7d'];

function Period({ draft, stored }: Props): ReactNode {
  const isOnce = draft.values.when === 'once';
  // Left out of a change, the start would stay as it is rather than become now.
  const start = stored ? { required: true } : { hint: t('startsHint') };
  return (
    <div className="columns">
      <TextField type="datetime-local" label={t('starts_at')} {...start} {...draft.field('starts_at')} />
      {isOnce && !stored && (
        <SelectField
          label={t('duration')}
          choices={[
            ...DURATIONS.map((one) => [one, formatDuration(durationMs(one))] as const),
            ['', t('untilTime')],
          ]}
          {...draft.field('duration')}
        />
      )}
      {!(isOnce && draft.values.duration) && (
        <TextField
          type="datetime-local"
          label={t('ends_at')}
          hint={isOnce ? undefined : t('endsHint')}
          required={isOnce}
          {...draft.field('ends_at')}
        />
      )}
    </div>
  );
}

function Recurrence({ draft, stored }: Props): ReactNode {
  return (
    <>
      <HoursFields {...draft.field('recurring')} />
      <Fold title={t('period')} isUsed={draft.values.ends_at !== ''}>
        <Period draft={draft} stored={stored} />
      </Fold>
    </>
  );
}

export function SilenceFields(props: Props): ReactNode {
  const { draft, stored } = props;
  return (
    <>
      {stored?.managed && <Notice tone="blue">{t('managed')}</Notice>}
      <MatchField label={t('match')} match={draft.field('match')} matchers={draft.field('matchers')} />
      {draft.values.match.length + draft.values.matchers.length === 0 && (
        <Notice tone="amber">{t('everything')}</Notice>
      )}
      <TextArea label={t('comment')} rows={2} {...draft.field('comment')} />
      <Tabs
        label={t('when')}
        choices={(['once', 'recurring'] as const).map((one) => [one, t(one)])}
        {...draft.field('when')}
      />
      {draft.values.when === 'once' ? <Period {...props} /> : <Recurrence {...props} />}
    </>
  );
}

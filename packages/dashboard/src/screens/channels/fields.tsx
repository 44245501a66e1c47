import {
  type Channel,
  CHANNEL_TYPES,
  channel,
  channelContractOf,
  channelTakes,
  type ChannelType,
  weekday,
} from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { CheckField, Fold, partOf, SelectField, TextArea, TextField } from '../../ui';
import type { FieldsProps } from '../collection/editor';
import { nameOfDay } from '../collection/weekdays';
import { type ChannelDraft, fieldsOf, type TypeField } from './draft';
import { useChannelNames } from './names';
import { t as common } from '../collection/texts';
import { t } from './texts';
import { hintOf, nameOf } from './wording';

type Props = FieldsProps<Channel, ChannelDraft>;

function canStopSigning(type: ChannelType): boolean {
  const { credentials, makesSecret } = channelContractOf(type);
  return !makesSecret && credentials.secret?.safeParse(null).success === true;
}

function FieldOfType({ draft, stored, field }: Props & { field: TypeField }): ReactNode {
  const { name, isCredential, isOptional, preset, example } = field;
  const { texts, dropsSecret } = draft.values;
  const isKept = isCredential && stored !== undefined;
  const kept = name === 'url' ? `${t('unchanged')} (${stored?.target})` : t('unchanged');
  return (
    <TextField
      name={name}
      label={isOptional && !isKept ? t('optional', { label: nameOf(name) }) : nameOf(name)}
      placeholder={isKept ? kept : (preset ?? example)}
      required={!isOptional && !isKept}
      disabled={name === 'secret' && dropsSecret}
      // A browser would otherwise offer a saved password in place of the stored credential.
      {...(isCredential && name !== 'url' && { type: 'password', autoComplete: 'new-password' })}
      spellCheck={false}
      autoCapitalize="off"
      value={texts[name] ?? ''}
      onChange={(text) => draft.change({ texts: { ...texts, [name]: text } })}
    />
  );
}

function Fallback({ draft, stored }: Props): ReactNode {
  const { fallback } = draft.values;
  const names = new Set([...(useChannelNames().data ?? []), fallback]);
  const others = [...names].filter((name) => name && name !== stored?.name);
  return (
    <Fold title={t('fallbackTitle')} isUsed={fallback !== ''}>
      <div className="columns">
        <SelectField
          label={t('fallback')}
          choices={[['', t('nothing')], ...others.map((name) => [name, name] as const)]}
          {...draft.field('fallback')}
        />
        <TextField
          label={t('fallback_after')}
          hint={common('durationHint')}
          {...draft.field('fallback_after')}
        />
      </div>
    </Fold>
  );
}

const DEFAULT_SHOWN = String(channel.shape.alerts_shown.parse(undefined));

function Limits({ draft }: Props): ReactNode {
  const { alerts_shown, max_retries } = draft.values;
  return (
    <Fold title={t('limits')} isUsed={max_retries !== '' || !['', DEFAULT_SHOWN].includes(alerts_shown)}>
      <div className="columns">
        <TextField
          label={t('alerts_shown')}
          hint={t('shownHint')}
          inputMode="numeric"
          placeholder={DEFAULT_SHOWN}
          {...draft.field('alerts_shown')}
        />
        <TextField
          label={t('max_retries')}
          hint={t('retriesHint')}
          inputMode="numeric"
          {...draft.field('max_retries')}
        />
      </div>
    </Fold>
  );
}

export function ChannelFields({ draft, stored }: Props): ReactNode {
  const { type } = draft.values;
  const [digest, template] = [draft.field('digest'), draft.field('template')];
  return (
    <>
      <SelectField
        {...draft.field('type')}
        label={t('type')}
        hint={stored ? t('kept') : hintOf(type)}
        disabled={stored !== undefined}
        choices={CHANNEL_TYPES.map((one) => [one, nameOf(one)])}
        // What was typed for one provider must not go to another.
        onChange={(next) => draft.change({ type: next, texts: {} })}
      />
      <div className="columns channel-fields">
        {fieldsOf(type).map((field) => (
          <FieldOfType key={type + field.name} {...{ draft, stored, field }} />
        ))}
      </div>
      {stored && canStopSigning(type) && (
        <CheckField label={t('dropsSecret')} {...draft.field('dropsSecret')} />
      )}
      <Fallback draft={draft} stored={stored} />
      <Limits draft={draft} />
      {channelTakes(type, 'digest') && (
        <Fold title={t('digests')} isUsed={Boolean(stored?.digest)}>
          <CheckField label={t('daily')} {...partOf(digest, 'daily')} />
          <SelectField
            label={t('weekly')}
            choices={[
              ['', t('nothing')],
              ...weekday.options.map((day) => [day, nameOfDay(day, 'long')] as const),
            ]}
            {...partOf(digest, 'weekly')}
          />
        </Fold>
      )}
      {channelTakes(type, 'template') && (
        <Fold title={t('wording')} isUsed={Boolean(stored?.template)}>
          <TextArea
            label={t('templateTitle')}
            rows={1}
            placeholder="{{ alert.title }}"
            {...partOf(template, 'title')}
          />
          <TextArea
            label={t('templateBody')}
            hint={t('templateHint')}
            placeholder="{{ alert.message }}"
            {...partOf(template, 'body')}
          />
        </Fold>
      )}
    </>
  );
}

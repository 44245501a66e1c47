import { DEFAULT_GROUP_FOR, DEFAULT_GROUP_WAIT, EVERY_LABEL, type RouteSettings } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { type Draft, type Part, partOf, RowsField, SelectField, TextField } from '../../ui';
import { ChannelsField } from '../channels/names';
import { t as common } from '../collection/texts';
import { FieldNamesField } from '../matching/match-field';
import { isGrouped } from './draft';
import { t } from './texts';

export interface SettingProps {
  draft: Draft<RouteSettings>;
}

const DAMPING = { dampDefault: null, dampAlways: true, dampNever: false };
type Damping = keyof typeof DAMPING;

const GROUPINGS = {
  ungrouped: { group_by: null, group_wait: null, group_interval: null, group_for: null },
  together: { group_by: [] },
  apart: { group_by: [EVERY_LABEL] },
} satisfies Record<string, Partial<RouteSettings>>;

export function nameDamping({ damp_flapping }: RouteSettings): Damping {
  return damp_flapping === null ? 'dampDefault' : damp_flapping ? 'dampAlways' : 'dampNever';
}

export function nameGrouping(settings: RouteSettings): keyof typeof GROUPINGS {
  if (!isGrouped(settings)) return 'ungrouped';
  return settings.group_by?.join() === EVERY_LABEL ? 'apart' : 'together';
}

function DurationField({
  value,
  onChange,
  ...field
}: Part<string | null> & { label: string; placeholder: string; hint?: string }): ReactNode {
  return (
    <TextField
      hint={common('durationHint')}
      {...field}
      value={value ?? ''}
      onChange={(text) => onChange(text || null)}
    />
  );
}

export function Channels({ draft }: SettingProps): ReactNode {
  return <ChannelsField {...draft.field('channels')} />;
}

export function Timing({ draft }: SettingProps): ReactNode {
  return (
    <SelectField
      label={t('timing')}
      hint={draft.values.timing === 'smart' ? t('smartHint') : undefined}
      choices={(['immediate', 'smart'] as const).map((one) => [one, t(one)])}
      {...draft.field('timing')}
    />
  );
}

export function Flapping({ draft }: SettingProps): ReactNode {
  return (
    <SelectField
      name={draft.field('damp_flapping').name}
      label={t('damp_flapping')}
      choices={(Object.keys(DAMPING) as Damping[]).map((one) => [one, t(one)])}
      value={nameDamping(draft.values)}
      onChange={(choice) => draft.change({ damp_flapping: DAMPING[choice] })}
    />
  );
}

export function Grouping({ draft }: SettingProps): ReactNode {
  const { group_by, group_wait } = draft.values;
  const grouping = nameGrouping(draft.values);
  return (
    <>
      <div className="columns">
        <SelectField
          name="grouping"
          label={t('incidents')}
          choices={(Object.keys(GROUPINGS) as (typeof grouping)[]).map((one) => [one, t(one)])}
          value={grouping}
          onChange={(choice) => draft.change(GROUPINGS[choice])}
        />
        {grouping === 'together' && (
          <FieldNamesField label={t('group_by')} {...draft.field('group_by')} value={group_by ?? []} />
        )}
      </div>
      {grouping !== 'ungrouped' && (
        <div className="columns">
          <DurationField
            {...draft.field('group_wait')}
            label={t('group_wait')}
            placeholder={DEFAULT_GROUP_WAIT}
            // A route that groups by its wait alone goes on grouping when that is emptied.
            onChange={(wait) =>
              draft.change({ group_wait: wait, ...(!group_by && !wait && { group_by: [] }) })
            }
          />
          <DurationField
            label={t('group_interval')}
            hint={undefined}
            placeholder={group_wait ?? DEFAULT_GROUP_WAIT}
            {...draft.field('group_interval')}
          />
          <DurationField
            label={t('group_for')}
            hint={undefined}
            placeholder={DEFAULT_GROUP_FOR}
            {...draft.field('group_for')}
          />
        </div>
      )}
    </>
  );
}

export function Reminders({ draft }: SettingProps): ReactNode {
  return <DurationField label={t('repeat')} placeholder={t('never')} {...draft.field('repeat')} />;
}

export function Escalation({ draft }: SettingProps): ReactNode {
  return (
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
  );
}

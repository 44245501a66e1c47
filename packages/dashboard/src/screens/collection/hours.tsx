import { type WeeklyHours, weekday } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { ChoicesField, type Part, partOf, TextField, ZoneField } from '../../ui';
import { t } from './texts';
import { nameOfDay } from './weekdays';

export function describeHours({ days, start, end }: WeeklyHours): string {
  const isDaily = weekday.options.every((day) => days.includes(day));
  return `${isDaily ? t('everyDay') : days.map((day) => nameOfDay(day)).join(', ')} ${start}–${end}`;
}

export function HoursFields(hours: Part<WeeklyHours>): ReactNode {
  const [days, end, zone] = [partOf(hours, 'days'), partOf(hours, 'end'), partOf(hours, 'time_zone')];
  return (
    <div className="stack">
      <ChoicesField
        {...days}
        label={t('days')}
        choices={weekday.options.map((day) => [day, nameOfDay(day)])}
        onChange={(chosen) => days.onChange(weekday.options.filter((day) => chosen.includes(day)))}
      />
      <div className="columns short-fields">
        <TextField type="time" required label={t('start')} {...partOf(hours, 'start')} />
        {/* A time field has no 24:00, and would show nothing. */}
        <TextField
          type="time"
          required
          label={t('end')}
          {...end}
          value={end.value.replace('24:00', '00:00')}
        />
        <ZoneField
          {...zone}
          label={t('time_zone')}
          placeholder={t('tenantsZone')}
          value={zone.value ?? ''}
          onChange={(text) => zone.onChange(text || undefined)}
        />
      </div>
    </div>
  );
}

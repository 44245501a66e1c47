import { type Alert, durationMs } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { useApi } from '../../api/hooks';
import { useMay, useSignedIn } from '../../api/session';
import { formatDuration } from '../../i18n/format';
import { Form, SelectField, SuggestingField, TextArea, TextField, toast, useDraft } from '../../ui';
import { respondToEach } from './respond';
import { type Scope, silenceScopes } from './silence-scopes';
import { t } from './texts';

export interface ResponseFormProps {
  alerts: readonly Alert[];
  onDone: () => void;
  onCancel: () => void;
}

export function ResolveForm({ alerts, ...ends }: ResponseFormProps): ReactNode {
  const { values, field } = useDraft({ resolution_notes: '' });
  const body = { resolution_notes: values.resolution_notes.trim() || null };
  return (
    <Form
      {...ends}
      submit={t('resolve')}
      send={(client) => respondToEach(alerts, 'resolvedSome', (id) => client.resolveAlert({ id, body }))}
    >
      <TextArea label={t('notes')} {...field('resolution_notes')} />
    </Form>
  );
}

/** People are known by the names of their keys. */
function useNames(): string[] {
  const { session } = useSignedIn();
  const { data } = useApi('listKeys', { query: { limit: 500 } }, { enabled: useMay()('listKeys') });
  const people = data?.keys.filter(({ role }) => role !== 'ingest') ?? [];
  return [...new Set([session, ...people].map(({ name }) => name))];
}

export function AssignForm({ alerts, ...ends }: ResponseFormProps): ReactNode {
  const names = useNames();
  const { values, field } = useDraft({ assignee: names[0] ?? '' });
  const body = { assignee: values.assignee.trim() || null };
  const done = body.assignee ? 'assignedSome' : 'unassignedSome';
  return (
    <Form
      {...ends}
      submit={t(body.assignee ? 'assign' : 'unassign')}
      send={(client) => respondToEach(alerts, done, (id) => client.assignAlert({ id, body }))}
    >
      <SuggestingField
        label={t('assignee')}
        hint={t('assigneeHint')}
        suggestions={names}
        onFocus={({ target }) => target.select()}
        {...field('assignee')}
      />
    </Form>
  );
}

const SILENCE_DURATIONS = ['30m', '1h', '4h', '12h', '1d', '7d'];

export function SilenceForm({ alerts, ...ends }: ResponseFormProps): ReactNode {
  const { values, field } = useDraft<{ match: Scope; duration: string; comment: string }>({
    match: 'these',
    duration: '1h',
    comment: '',
  });
  const scopes = silenceScopes(alerts);
  const [first] = alerts;
  const words = {
    count: alerts.length,
    source: first?.rule_name ?? first?.alert_type ?? '',
    subject: first?.subject ?? '',
  };
  const isOne = alerts.length === 1 && values.match === 'these';
  const body = {
    name: [...(isOne && first ? first.title : t(values.match, words))].slice(0, 100).join(''),
    match: scopes.find(([scope]) => scope === values.match)?.[1] ?? { alert_id: [] },
    duration: values.duration,
    comment: values.comment.trim() || null,
  };
  const lengthOf = (duration: string): string => formatDuration(durationMs(duration));
  return (
    <Form
      {...ends}
      submit={t('silence')}
      send={(client) =>
        client.createSilence({ body }).then(() => toast(t('silenced', { length: lengthOf(body.duration) })))
      }
    >
      <p className="quiet">{t('silenceText')}</p>
      <SelectField
        label={t('scope')}
        choices={scopes.map(([scope]) => [scope, t(scope, words)])}
        {...field('match')}
      />
      <SelectField
        label={t('duration')}
        choices={SILENCE_DURATIONS.map((one) => [one, lengthOf(one)])}
        {...field('duration')}
      />
      <TextField label={t('notes')} {...field('comment')} />
    </Form>
  );
}

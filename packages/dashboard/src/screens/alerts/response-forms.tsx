import type { Client } from '@tocsin/client';
import { type Alert, durationMs } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { useApi } from '../../api/hooks';
import { useMay, useSignedIn } from '../../api/session';
import { formatDuration } from '../../i18n/format';
import {
  Form,
  type Part,
  SelectField,
  SuggestingField,
  TextArea,
  TextField,
  toast,
  useDraft,
} from '../../ui';
import type { Answerable, Response } from './respond';
import { type Scope, silenceScopes } from './silence-scopes';
import { t } from './texts';

export interface ResponseFormProps<Item = Answerable> {
  items: readonly Item[];
  send: (client: Client, response: Response) => Promise<unknown>;
  onDone: () => void;
  onCancel: () => void;
}

const DURATIONS = ['30m', '1h', '4h', '12h', '1d', '7d'];

const describeLength = (duration: string): string => formatDuration(durationMs(duration));

function LengthField(field: Part<string>): ReactNode {
  return (
    <SelectField
      label={t('duration')}
      choices={DURATIONS.map((one) => [one, describeLength(one)])}
      {...field}
    />
  );
}

export function SnoozeForm({ send, onDone, onCancel }: ResponseFormProps): ReactNode {
  const { values, field } = useDraft({ for: '1h', notes: '' });
  const response = { action: 'snooze', for: values.for, notes: values.notes.trim() || null } as const;
  return (
    <Form {...{ onDone, onCancel }} submit={t('snooze')} send={(client) => send(client, response)}>
      <p className="quiet">{t('snoozeText')}</p>
      <LengthField {...field('for')} />
      <TextField label={t('notes')} {...field('notes')} />
    </Form>
  );
}

export function ResolveForm({ send, onDone, onCancel }: ResponseFormProps): ReactNode {
  const { values, field } = useDraft({ resolution_notes: '' });
  const response = { action: 'resolve', resolution_notes: values.resolution_notes.trim() || null } as const;
  return (
    <Form {...{ onDone, onCancel }} submit={t('resolve')} send={(client) => send(client, response)}>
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

export function AssignForm({ send, onDone, onCancel }: ResponseFormProps): ReactNode {
  const names = useNames();
  const { values, field } = useDraft({ assignee: names[0] ?? '' });
  const assignee = values.assignee.trim() || null;
  return (
    <Form
      {...{ onDone, onCancel }}
      submit={t(assignee ? 'assign' : 'unassign')}
      send={(client) => send(client, { action: 'assign', assignee })}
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

export function SilenceForm({ items: alerts, onDone, onCancel }: ResponseFormProps<Alert>): ReactNode {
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
    ...scopes.find(([scope]) => scope === values.match)?.[1],
    duration: values.duration,
    comment: values.comment.trim() || null,
  };
  return (
    <Form
      {...{ onDone, onCancel }}
      submit={t('silence')}
      send={(client) =>
        client
          .createSilence({ body })
          .then(() => toast(t('silenced', { length: describeLength(body.duration) })))
      }
    >
      <p className="quiet">{t('silenceText')}</p>
      <SelectField
        label={t('scope')}
        choices={scopes.map(([scope]) => [scope, t(scope, words)])}
        {...field('match')}
      />
      <LengthField {...field('duration')} />
      <TextField label={t('notes')} {...field('comment')} />
    </Form>
  );
}

import './alert.css';
import type { Client } from '@tocsin/client';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useMay } from '../../api/session';
import { Form, TextArea, Time, type Tone, useDraft } from '../../ui';
import { t } from './texts';

/** A line in the timeline of an alert or an incident. */
export interface Step {
  at: string;
  tone: Tone;
  text: string;
  by?: string | null;
  note?: string | null;
  href?: string;
}

export const STEP_TONES: Partial<Record<string, Tone>> = {
  opened: 'red',
  reopened: 'red',
  unacknowledged: 'red',
  escalated: 'amber',
  acknowledged: 'blue',
  snoozed: 'blue',
  assigned: 'blue',
  resolved: 'green',
};

export function Steps({ steps }: { steps: Step[] }): ReactNode {
  return (
    <ol className="timeline">
      {steps.map(({ at, tone, text: step, by, note, href }, index) => {
        const text = by ? t('by', { step, name: by }) : step;
        return (
          <li key={index} data-tone={tone}>
            <div>
              {href ? <Link href={href}>{text}</Link> : text}
              {note && <p className="prose quiet">{note}</p>}
            </div>
            <small className="quiet">
              <Time at={at} />
            </small>
          </li>
        );
      })}
    </ol>
  );
}

export function NoteForm({
  send,
}: {
  send: (client: Client, body: { text: string }) => Promise<unknown>;
}): ReactNode {
  const { values, field, change } = useDraft({ text: '' });
  if (!useMay()('addAlertNote')) return null;
  return (
    <Form
      look="plain"
      submit={t('addNote')}
      send={(client) => send(client, values)}
      onDone={() => change({ text: '' })}
    >
      <TextArea label={t('newNote')} rows={2} required {...field('text')} />
    </Form>
  );
}

import type { Client } from '@tocsin/client';
import type { Alert } from '@tocsin/contracts';
import { type ComponentType, type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { useAction } from '../../api/hooks';
import { useMay } from '../../api/session';
import { Button, Dialog, Lines } from '../../ui';
import { type Answerable, type Refusal, respondToAlerts, type Response } from './respond';
import { AssignForm, ResolveForm, type ResponseFormProps, SilenceForm, SnoozeForm } from './response-forms';
import { t } from './texts';

const ICONS = { snooze: 'clock', resolve: 'check', assign: 'person', silence: 'mute' } as const;
type FormName = keyof typeof ICONS;

/** How one kind of item is answered. */
export interface Responder<Item> {
  send: (client: Client, items: readonly Item[], response: Response) => Promise<Refusal[]>;
  forms: Partial<Record<FormName, ComponentType<ResponseFormProps<Item>>>>;
}

export const COMMON_FORMS = { snooze: SnoozeForm, resolve: ResolveForm, assign: AssignForm };

export const ALERT_RESPONDER: Responder<Alert> = {
  send: respondToAlerts,
  forms: { ...COMMON_FORMS, silence: SilenceForm },
};

function Refusals({ refusals, onClose }: { refusals: Refusal[]; onClose: () => void }): ReactNode {
  return (
    <Dialog title={t('refused', { count: refusals.length })} onClose={onClose}>
      <ul className="stack">
        {refusals.map(({ id, title, cause }) => (
          <li key={id}>
            <Lines notes={[cause]}>
              <Link href={`/alerts/${id}`}>{title}</Link>
            </Lines>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

interface Responses<Item> {
  /** What these items still need, if the role may respond. Compact buttons show only their icons. */
  buttons: (items: readonly Item[], look?: 'compact') => ReactNode;
  /** It belongs to the screen and not to a row, which a live list may take away while someone types. */
  dialog: ReactNode;
}

export function useResponses<Item extends Answerable>(
  responder: Responder<Item>,
  onDone?: () => void,
): Responses<Item> {
  const mayRespond = useMay()('changeAlerts');
  const [asked, setAsked] = useState<{ name: FormName; items: readonly Item[] }>();
  const [refusals, setRefusals] = useState<Refusal[]>([]);
  const send = (client: Client, items: readonly Item[], response: Response): Promise<void> =>
    responder.send(client, items, response).then(setRefusals);
  const { mutate } = useAction(
    (client, [items, response]: [Item[], Response]) => send(client, items, response),
    { onDone },
  );

  function buttons(items: readonly Item[], look?: 'compact'): ReactNode {
    const open = items.filter(({ status }) => status !== 'resolved');
    if (!mayRespond || open.length === 0) return null;
    const active = open.filter(({ status }) => status === 'active');
    const acknowledged = open.filter(({ status }) => status === 'acknowledged');
    const named = (text: string): object => (look ? { look: 'quiet', label: text } : { children: text });
    return (
      <>
        {active.length > 0 && (
          <Button
            look="primary"
            icon="eye"
            aria-keyshortcuts={look && 'a'}
            {...named(t('acknowledge'))}
            onClick={() => mutate([active, { action: 'acknowledge' }])}
          />
        )}
        {(Object.keys(responder.forms) as FormName[]).map((name) => (
          <Button
            key={name}
            icon={ICONS[name]}
            {...named(t(name))}
            onClick={() => setAsked({ name, items: open })}
          />
        ))}
        {/* Last, so that a second click on Acknowledge cannot land on it. */}
        {acknowledged.length > 0 && !look && (
          <Button icon="undo" onClick={() => mutate([acknowledged, { action: 'unacknowledge' }])}>
            {t('unacknowledge')}
          </Button>
        )}
      </>
    );
  }

  const Form = asked && responder.forms[asked.name];
  if (!Form)
    return {
      buttons,
      dialog: refusals.length > 0 && <Refusals refusals={refusals} onClose={() => setRefusals([])} />,
    };

  const { name, items } = asked;
  const close = (): void => setAsked(undefined);
  const dialog = (
    <Dialog title={t(name)} onClose={close}>
      <p className="asked-about">
        {items.length === 1 ? items[0]?.title : t('some', { count: items.length })}
      </p>
      <Form
        items={items}
        send={(client, response) => send(client, items, response)}
        onCancel={close}
        onDone={() => (close(), onDone?.())}
      />
    </Dialog>
  );
  return { buttons, dialog };
}

import type { Alert } from '@tocsin/contracts';
import { type ReactNode, useState } from 'react';
import { type AnswerOf, type RequestOf, useApi } from '../../api/hooks';
import { useMay } from '../../api/session';
import { Loaded, Pager } from '../../ui';
import { ALERT_RESPONDER, useResponses } from './responses';
import { Row } from './row';
import { t } from './texts';
import { useWording } from './wording';

/** A deletion is the one change that the stream does not bring. */
const REREAD_MS = 60_000;

/** The page that it was made from stays on the screen, so that nothing moves from under the pointer. */
interface Selection {
  asked: string;
  from: AnswerOf<'listAlerts'>;
  ids: string[];
}

interface ListProps {
  query: RequestOf<'listAlerts'>['query'];
  empty: ReactNode;
  onPage: (page: number) => void;
}

export function AlertList({ query, empty, onPage }: ListProps): ReactNode {
  const list = useApi('listAlerts', { query }, { refetchInterval: REREAD_MS });
  const [selection, setSelection] = useState<Selection>();
  const asked = JSON.stringify(query);
  if (selection && selection.asked !== asked) setSelection(undefined);
  const ids = selection?.ids ?? [];
  const shown = selection?.from ?? list.data;
  const pick = (next: string[]): void =>
    setSelection(shown && next.length > 0 ? { asked, from: shown, ids: next } : undefined);
  const { buttons, dialog } = useResponses(ALERT_RESPONDER, () => pick([]));
  const wordsOf = useWording(shown?.alerts ?? []);
  const isSelectable = useMay()('changeAlerts') && query?.status !== 'resolved';

  function checkbox(label: string, alerts: readonly Alert[]): ReactNode {
    const own = alerts.map(({ id }) => id);
    const isChecked = own.every((id) => ids.includes(id));
    const toggle = (): void => pick([...ids.filter((id) => !own.includes(id)), ...(isChecked ? [] : own)]);
    return (
      <label className="alert-check">
        <input type="checkbox" aria-label={label} checked={isChecked} onChange={toggle} />
      </label>
    );
  }

  function head(alerts: readonly Alert[], total: number): ReactNode {
    const selected = alerts.filter(({ id }) => ids.includes(id));
    return (
      <div className="alert-head" data-selecting={ids.length > 0}>
        {isSelectable && checkbox(t('selectAll'), alerts)}
        <small className="quiet">
          {ids.length > 0 ? t('selected', { count: selected.length }) : t('some', { count: total })}
        </small>
        <div className="row push">{buttons(selected)}</div>
      </div>
    );
  }

  const rowOf = (alert: Alert): ReactNode => (
    <Row
      key={alert.id}
      alert={alert}
      title={wordsOf(alert).title}
      message={wordsOf(alert).message}
      checkbox={isSelectable && checkbox(t('select', { title: alert.title }), [alert])}
      buttons={
        isSelectable && (
          <div className="alert-buttons wide-only">{ids.length === 0 && buttons([alert], 'compact')}</div>
        )
      }
    />
  );

  const pageOf = ({ alerts, ...counts }: AnswerOf<'listAlerts'>): ReactNode => (
    <>
      {alerts.length > 0 ? head(alerts, counts.total) : empty}
      <ul aria-label={t('title')}>{alerts.map(rowOf)}</ul>
      {counts.total > 0 && <Pager counts={counts} onChange={onPage} />}
    </>
  );

  return (
    <>
      <Loaded query={list}>{(latest) => pageOf(shown ?? latest)}</Loaded>
      {dialog}
    </>
  );
}

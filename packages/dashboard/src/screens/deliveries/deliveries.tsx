import './deliveries.css';
import { type Delivery, SECOND } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useAddress } from '../../api/address';
import { useApi } from '../../api/hooks';
import { useMay } from '../../api/session';
import { formatTime } from '../../i18n/format';
import { Button, DialogButton, Empty, Filter, Form, Lines, Listing, Page, Time, toast } from '../../ui';
import { useChannelNames } from '../channels/names';
import { Attempts } from './attempts';
import { reasonOf, RetryButton, Status, STATUS_TONES, Subject, typeOf } from './parts';
import { t } from './texts';

const STATUSES = Object.keys(STATUS_TONES) as Delivery['status'][];

function RetryAll({ channel }: { channel?: string }): ReactNode {
  return (
    <DialogButton icon="again" title={t('retryAll')} text={t('retryAll')}>
      {(close) => (
        <Form
          submit={t('retryOne')}
          send={(client) => client.retryFailedDeliveries({ body: { channel } })}
          onDone={(counts) => (close(), toast(t('retried', counts)))}
          onCancel={close}
        >
          <p>{channel ? t('retryChannelText', { channel }) : t('retryAllText')}</p>
        </Form>
      )}
    </DialogButton>
  );
}

function About(delivery: Delivery): ReactNode {
  const { title, incident_id } = delivery;
  const note = (
    <>
      {typeOf(delivery)}
      {incident_id && (
        <>
          {' · '}
          <Link href={`/incidents/${incident_id}`} className="delivery-incident">
            {t('incident')}
          </Link>
        </>
      )}
    </>
  );
  return (
    <Lines notes={[title && note]}>
      <Subject {...delivery} />
    </Lines>
  );
}

function Outcome({ status, attempts, next_attempt_at, last_error }: Delivery): ReactNode {
  const progress = [
    attempts > 1 && t('tries', { count: attempts }),
    next_attempt_at && t('due', { time: formatTime(next_attempt_at) }),
  ];
  return (
    <Lines notes={[status !== 'sent' && last_error]}>
      <Status status={status} /> <small className="quiet">{progress.filter(Boolean).join(' · ')}</small>
    </Lines>
  );
}

export default function Deliveries(): ReactNode {
  const may = useMay();
  const { values, page, change } = useAddress('status', 'channel', 'alert_id', 'id');
  const { id, ...filters } = values;
  const query = useApi('listDeliveries', { query: { ...filters, page } }, { refetchInterval: 5 * SECOND });
  const channels = useChannelNames().data ?? [];
  const show = (shown?: string): void => change({ id: shown, page: page > 1 ? page : undefined });

  const empty =
    Object.keys(filters).length === 0 ? (
      <Empty title={t('none')} text={t('noneText')} />
    ) : (
      <Empty icon="search" title={t('noMatch')}>
        <Button onClick={() => change({ status: '', channel: '', alert_id: '' })}>{t('clear')}</Button>
      </Empty>
    );
  // It takes no account of an alert, so it is not offered beside one alert's deliveries.
  const retryAll = may('retryFailedDeliveries') && !filters.alert_id && (
    <RetryAll channel={filters.channel} />
  );

  return (
    <Page title={t('title')} lead={t('lead')} actions={retryAll}>
      <div className="row">
        <Filter
          label={t('status')}
          value={filters.status}
          choices={STATUSES.map((one) => [one, t(one)])}
          onChange={(status) => change({ status })}
        />
        <Filter
          label={t('channel')}
          value={filters.channel}
          choices={channels.map((one) => [one, one])}
          onChange={(channel) => change({ channel })}
        />
        {filters.alert_id && (
          <Button icon="close" onClick={() => change({ alert_id: '' })}>
            {t('oneAlert')}
          </Button>
        )}
      </div>
      <Listing
        {...{ label: t('title'), query, empty }}
        rowsOf={({ deliveries }) => deliveries}
        columns={[
          { head: t('about'), cell: About },
          { head: t('channel'), cell: (one) => <Lines notes={[reasonOf(one)]}>{one.channel}</Lines> },
          { head: t('status'), cell: Outcome },
          {
            head: t('time'),
            cell: ({ created_at }) => (
              <small className="quiet">
                <Time at={created_at} />
              </small>
            ),
          },
          {
            head: t('actions'),
            kind: 'buttons',
            cell: (one) => (
              <>
                <RetryButton delivery={one} isSmall />
                <Button look="quiet" icon="forward" label={t('details')} onClick={() => show(one.id)} />
              </>
            ),
          },
        ]}
      />
      {id && <Attempts id={id} onClose={() => show()} />}
    </Page>
  );
}

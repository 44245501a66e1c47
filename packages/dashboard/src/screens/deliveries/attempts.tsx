import { type Attempt, SECOND } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { useApi } from '../../api/hooks';
import { Badge, Dialog, Facts, Lines, LinkButton, Loaded, Time } from '../../ui';
import { reasonOf, RetryButton, Status, typeOf } from './parts';
import { t } from './texts';

const OUTCOME_TONES = { sent: 'green', retry: 'amber', final: 'red', interrupted: 'grey' } as const;

function AttemptLog({ log }: { log: Attempt[] }): ReactNode {
  if (log.length === 0) return <p className="quiet">{t('noAttempts')}</p>;
  return (
    <ol className="attempts" aria-label={t('attempts')} tabIndex={0}>
      {log.toReversed().map(({ number, at, duration_ms, outcome, answer }) => (
        <li key={number}>
          <span className="quiet">{number}</span>
          <Lines notes={[answer]}>
            <Badge tone={OUTCOME_TONES[outcome]}>{t(outcome)}</Badge> <Time at={at} as="full" />
          </Lines>
          {duration_ms !== null && <small className="quiet">{t('took', { ms: duration_ms })}</small>}
        </li>
      ))}
    </ol>
  );
}

export function Attempts({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const query = useApi('getDelivery', { id }, { refetchInterval: 2 * SECOND });
  return (
    <Dialog wide title={query.data?.title ?? t('delivery')} onClose={onClose}>
      <Loaded query={query}>
        {(delivery) => (
          <>
            <Facts>
              {[
                [t('status'), <Status status={delivery.status} />],
                [t('about'), typeOf(delivery)],
                [t('channel'), delivery.channel],
                [t('reason'), reasonOf(delivery)],
                [t('error'), delivery.last_error],
                [t('next'), delivery.next_attempt_at && <Time at={delivery.next_attempt_at} as="full" />],
                [t('message'), delivery.message_id && <code>{delivery.message_id}</code>],
              ]}
            </Facts>
            <h3>{t('attempts')}</h3>
            <AttemptLog log={delivery.attempt_log} />
            <div className="row form-buttons">
              {delivery.incident_id && (
                <LinkButton href={`/incidents/${delivery.incident_id}`}>{t('incident')}</LinkButton>
              )}
              {delivery.alert_id && (
                <LinkButton href={`/explain?alert_id=${delivery.alert_id}`}>{t('explain')}</LinkButton>
              )}
              <RetryButton delivery={delivery} />
            </div>
          </>
        )}
      </Loaded>
    </Dialog>
  );
}

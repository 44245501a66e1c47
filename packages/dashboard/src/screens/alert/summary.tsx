import { type Alert, isByModel } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { useApi } from '../../api/hooks';
import { Badge, Card, Fold, Icon } from '../../ui';
import { Steps } from './steps';
import { t } from './texts';

/** Its address is the sender's, so only a web page is linked to. */
function Runbook({ url }: { url: string }): ReactNode {
  if (!/^https?:\/\//i.test(url)) return null;
  return (
    <div>
      <a className="button" href={url} title={url} target="_blank" rel="noreferrer">
        {t('runbook')}
        <Icon name="open" />
      </a>
    </div>
  );
}

function EarlierSummaries({ id }: { id: string }): ReactNode {
  const earlier = useApi('listAlertSummaries', { id }).data?.summaries.slice(0, -1) ?? [];
  if (earlier.length === 0) return null;
  return (
    <Fold title={t('earlierSummaries', { count: earlier.length })} isUsed={false}>
      <Steps
        steps={earlier.map((one) => ({
          at: one.generated_at,
          tone: 'grey',
          text: one.summary_text,
          note: one.impact_summary,
        }))}
      />
    </Fold>
  );
}

export function Summary({
  alert: { id, summary, status, runbook_url },
  message,
}: {
  alert: Alert;
  message: string;
}): ReactNode {
  // The template's text only repeats the title and the message.
  const texts = isByModel(summary) ? [message, summary.summary_text] : [message];
  const suggestions = status === 'resolved' ? [] : summary.suggested_actions;
  return (
    <Card title={t('summary')} actions={isByModel(summary) && <Badge>{t('byModel')}</Badge>}>
      {texts.filter(Boolean).map((text, index) => (
        <p key={index} className="prose summary-text">
          {text}
        </p>
      ))}
      <p className="prose quiet">{summary.impact_summary}</p>
      <ul className="suggestions">
        {suggestions.map((suggestion, index) => (
          <li key={index}>{suggestion}</li>
        ))}
      </ul>
      {runbook_url && <Runbook url={runbook_url} />}
      <EarlierSummaries id={id} />
    </Card>
  );
}

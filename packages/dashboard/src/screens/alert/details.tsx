import type { Alert } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useApi } from '../../api/hooks';
import { formatMoney, formatNumber } from '../../i18n/format';
import { Card, Code, Facts, Notice, Time } from '../../ui';
import { t } from './texts';

export function Details({ alert }: { alert: Alert }): ReactNode {
  const { rule_id, business_impact: impact, urgency_context: urgency, occurrence_count } = alert;
  const { i18n, escalation, chain, duplicates, ...metadata } = alert.metadata;
  // It may have been deleted, or be the operator's, and then has no page to link to.
  const rule = useApi('getRule', { id: rule_id ?? '' }, { enabled: rule_id !== null }).data;
  const isRepeated = occurrence_count > 1;
  return (
    <Card title={t('details')}>
      <Facts>
        {[
          [t('rule'), rule ? <Link href={`/rules/${rule.id}`}>{alert.rule_name}</Link> : alert.rule_name],
          [t('service'), !rule_id && alert.service],
          [t('type'), alert.alert_type],
          [t('subject'), [alert.entity_type, alert.subject].filter(Boolean).join(' ')],
          [t('severity'), alert.severity],
          [t('firstSeen'), <Time at={alert.first_detected_at} />],
          [t('lastSeen'), isRepeated && <Time at={alert.last_detected_at} />],
          [t('occurrences'), isRepeated && formatNumber(occurrence_count)],
          [t('deadline'), urgency.deadline && <Time at={urgency.deadline} />],
          [t('impact'), impact.financial_impact_eur && formatMoney(impact.financial_impact_eur, 'EUR')],
          [t('orders'), impact.affected_orders],
          [t('products'), impact.affected_products?.join(', ')],
        ]}
      </Facts>
      {alert.enrichment_notes.map((note) => (
        <Notice key={note} tone="amber">
          {note}
        </Notice>
      ))}
      {Object.keys(metadata).length > 0 && (
        <details className="metadata">
          <summary className="quiet">{t('metadata')}</summary>
          <Code>{metadata}</Code>
        </details>
      )}
    </Card>
  );
}

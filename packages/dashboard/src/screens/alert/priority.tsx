import type { Alert } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { formatNumber, formatPercent } from '../../i18n/format';
import { Card, Meters } from '../../ui';
import { LEVEL_TONES } from '../alerts/labels';
import { t as label } from '../alerts/texts';
import { t } from './texts';

const FACTORS = ['business_impact', 'urgency', 'user_agency', 'confidence'] as const;

export function Priority({ alert }: { alert: Alert }): ReactNode {
  const { priority_breakdown: parts, priority_score, priority_level, severity } = alert;
  const readings = FACTORS.map((factor) => ({
    key: factor,
    name: t(factor),
    tone: LEVEL_TONES[priority_level],
    share: parts[factor] / 100,
    text: (
      <>
        {formatNumber(parts[factor])}{' '}
        <span className="quiet">× {formatPercent(100 * Number(parts.weights[factor]))}</span>
      </>
    ),
  }));
  const steps = [
    [t('weighted'), formatNumber(parts.weighted_score)],
    parts.base_score > parts.weighted_score && [
      t('floor', { severity }),
      `+${parts.base_score - parts.weighted_score}`,
    ],
    parts.escalation_boost > 0 && [t('boost'), `+${parts.escalation_boost}`],
    parts.base_score + parts.escalation_boost > priority_score && [
      t('cap'),
      `−${parts.base_score + parts.escalation_boost - priority_score}`,
    ],
    [label(priority_level), formatNumber(priority_score)],
  ].filter((step) => step !== false);
  const reasons = [alert.urgency_context.reason, alert.metadata.escalation?.escalation_reason];
  return (
    <Card title={t('priority')}>
      <p>{alert.ai_reasoning_summary}</p>
      <Meters readings={readings} />
      <dl className="score-steps">
        {steps.map(([name, figure]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{figure}</dd>
          </div>
        ))}
      </dl>
      <small className="quiet">{reasons.filter(Boolean).join(' · ')}</small>
    </Card>
  );
}

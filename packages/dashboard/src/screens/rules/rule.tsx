import './rules.css';
import { type Rule, SECOND } from '@tocsin/contracts';
import { type ReactNode, useState } from 'react';
import { useLocation, useParams } from 'wouter';
import { useApi } from '../../api/hooks';
import { useMay } from '../../api/session';
import { formatNumber } from '../../i18n/format';
import { Badge, Button, Card, Empty, Figures, LinkButton, Loaded, Page, Time } from '../../ui';
import { AlertList } from '../alerts/list';
import { Backtest } from '../backtest/backtest';
import { AlertsOverTime } from './alerts-over-time';
import { DeleteButton, EnabledSwitch, RunButton } from './controls';
import { Definition } from './definition';
import { conditionOf, draftOf } from './draft';
import { describeRule, hasRuns } from './kinds';
import { Runs } from './runs';
import { t } from './texts';
import { Warnings } from './warnings';
import { addressOf, labelAt, SEVERITY_TONES } from './wording';

function Statistics({ rule }: { rule: Rule }): ReactNode {
  if (!hasRuns(rule)) return null;
  const { run_count = 0, alert_count = 0, last_run_at, next_run_at } = rule;
  return (
    <Figures>
      {[
        [t('runs'), formatNumber(run_count)],
        [t('alertsOpened'), formatNumber(alert_count)],
        [t('lastRun'), last_run_at ? <Time at={last_run_at} as="relative" /> : '–'],
        [t('nextRun'), next_run_at ? <Time at={next_run_at} as="relative" /> : '–'],
      ]}
    </Figures>
  );
}

function Alerts({ ruleId: rule_id }: { ruleId: string }): ReactNode {
  const [page, setPage] = useState(1);
  const explain = (
    <LinkButton look="quiet" href={`/explain?${new URLSearchParams({ rule_id }).toString()}`}>
      {t('explain')}
    </LinkButton>
  );
  return (
    <Card title={t('alerts')} flush actions={explain}>
      <AlertList
        query={{ rule_id, page, page_size: 5 }}
        onPage={setPage}
        empty={<Empty icon="done" title={t('noAlerts')} />}
      />
    </Card>
  );
}

function Actions({ rule }: { rule: Rule }): ReactNode {
  const [, navigate] = useLocation();
  return (
    <div className="row">
      <RunButton rule={rule} />
      <LinkButton icon="edit" href={`${addressOf(rule)}/edit`}>
        {t('edit')}
      </LinkButton>
      <Button icon="copy" label={t('duplicate')} onClick={() => navigate(`/rules/new?copy=${rule.id}`)} />
      <DeleteButton rule={rule} onDone={() => navigate('/rules', { replace: true })} />
    </div>
  );
}

export default function RulePage(): ReactNode {
  const query = useApi('getRule', { id: useParams().id }, { refetchInterval: 15 * SECOND });
  const mayChange = useMay()('replaceRule');
  const known = query.data;
  const lead = known && (
    <>
      <EnabledSwitch rule={known} />
      <Badge tone={SEVERITY_TONES[known.severity]}>{t(known.severity)}</Badge>
      <span className="rule-condition">{describeRule(known)}</span>
    </>
  );
  return (
    <Page
      title={known?.name ?? t('rule')}
      lead={lead}
      back={{ href: '/rules', text: t('rules') }}
      actions={known && mayChange && <Actions rule={known} />}
    >
      <Loaded query={query}>
        {(rule) => (
          <>
            <Warnings rule={rule} />
            {rule.description && <p className="prose">{rule.description}</p>}
            <Statistics rule={rule} />
            <div className="rule-page">
              <div className="stack">
                {rule.applies_to ? (
                  <Card title={t('alerts')}>
                    <p className="quiet">{t('allTenantsHint')}</p>
                  </Card>
                ) : (
                  <>
                    <AlertsOverTime ruleId={rule.id} />
                    <Alerts ruleId={rule.id} />
                  </>
                )}
                {rule.kind === 'metric' && <Runs ruleId={rule.id} />}
              </div>
              <div className="stack">
                <Definition rule={rule} />
                <Backtest
                  isBrief
                  rule={conditionOf(draftOf(rule), rule)}
                  labelOf={(path) => labelAt(rule.kind, path)}
                />
              </div>
            </div>
          </>
        )}
      </Loaded>
    </Page>
  );
}

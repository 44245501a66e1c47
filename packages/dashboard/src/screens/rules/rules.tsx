import './rules.css';
import { type Rule, ruleKind, type RuleSeries, SECOND } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useAddress } from '../../api/address';
import { useApi } from '../../api/hooks';
import { useMay } from '../../api/session';
import { formatNumber } from '../../i18n/format';
import { Badge, Empty, Filter, Lines, LinkButton, Listing, Page, SearchBox, Time } from '../../ui';
import { DeleteButton, EnabledSwitch, RunButton } from './controls';
import { describeRule, hasRuns } from './kinds';
import { t } from './texts';
import { addressOf, labelOf, SEVERITY_TONES } from './wording';

const refetchInterval = 15 * SECOND;

function Activity({ series }: { series: RuleSeries | undefined }): ReactNode {
  if (!series) return null;
  const most = Math.max(1, ...series.buckets.map(({ count }) => count));
  return (
    <span className="rule-activity">
      <span aria-hidden>
        {series.buckets.map(({ bucket_start_at, count }) => (
          <i key={bucket_start_at} data-empty={count === 0} style={{ height: `${(100 * count) / most}%` }} />
        ))}
      </span>
      {formatNumber(series.total)}
    </span>
  );
}

function LastRun({ rule }: { rule: Rule }): ReactNode {
  if (!hasRuns(rule)) return <span className="quiet">{rule.enabled ? t('continuous') : t('off')}</span>;
  const { last_run_at, run_count = 0, alert_count = 0 } = rule;
  if (!last_run_at) return <span className="quiet">{t('notYet')}</span>;
  return (
    <Lines notes={[`${t('runCount', { count: run_count })} · ${t('alertCount', { count: alert_count })}`]}>
      <Time at={last_run_at} as="relative" />
    </Lines>
  );
}

function Named({ rule }: { rule: Rule }): ReactNode {
  const warnings = (rule.warnings ?? []).map((warning) => (
    <span className="rule-condition toned" data-tone="amber">
      {warning}
    </span>
  ));
  return (
    <div className="rule-named">
      <EnabledSwitch rule={rule} />
      <Lines notes={[<span className="rule-condition">{describeRule(rule)}</span>, ...warnings]}>
        <Link href={addressOf(rule)}>{rule.name}</Link>{' '}
        <Badge tone={SEVERITY_TONES[rule.severity]}>{t(rule.severity)}</Badge>
      </Lines>
    </div>
  );
}

export default function Rules(): ReactNode {
  const may = useMay();
  const { values, page, change } = useAddress('search', 'kind', 'enabled');
  const query = useApi('listRules', { query: { ...values, page } }, { refetchInterval });
  const rule_id = query.data?.rules.map(({ id }) => id) ?? [];
  const series = useApi(
    'listRuleSeries',
    { query: { rule_id, bucket: '1h' } },
    { enabled: rule_id.length > 0, refetchInterval },
  ).data?.rules;
  const isFiltered = Object.keys(values).length > 0 || page > 1;
  const add = may('createRule') && (
    <LinkButton href="/rules/new" look="primary" icon="add">
      {t('newRule')}
    </LinkButton>
  );

  return (
    <Page title={t('rules')} actions={add}>
      <div className="row rule-filters">
        <SearchBox label={t('search')} value={values.search} onChange={(search) => change({ search })} />
        <Filter
          label={t('anyKind')}
          value={values.kind}
          onChange={(kind) => change({ kind })}
          choices={ruleKind.options.map((kind) => [kind, labelOf(kind)])}
        />
        <Filter
          label={t('anyState')}
          value={values.enabled}
          onChange={(enabled) => change({ enabled })}
          choices={[
            ['true', t('on')],
            ['false', t('off')],
          ]}
        />
      </div>
      <Listing
        label={t('rules')}
        query={query}
        rowsOf={({ rules }) => rules}
        empty={
          isFiltered ? (
            <Empty icon="search" title={t('noMatch')} />
          ) : (
            <Empty icon="rule" title={t('none')} text={t('noneText')} />
          )
        }
        columns={[
          { head: t('rule'), cell: (rule) => <Named rule={rule} /> },
          { head: t('kind'), minor: true, cell: ({ kind }) => labelOf(kind) },
          { head: t('lastRun'), minor: true, cell: (rule) => <LastRun rule={rule} /> },
          {
            head: t('lastDay'),
            minor: true,
            // A rule for all tenants has its alerts in those tenants.
            cell: ({ id, applies_to }) =>
              !applies_to && <Activity series={series?.find((one) => one.rule_id === id)} />,
          },
          may('deleteRule') && {
            head: t('actions'),
            kind: 'buttons',
            cell: (rule) => (
              <>
                <RunButton rule={rule} isCompact />
                <DeleteButton rule={rule} isCompact />
              </>
            ),
          },
        ]}
      />
    </Page>
  );
}

import './matching.css';
import type { Match } from '@tocsin/contracts';
import { Fragment, type ReactNode } from 'react';
import { Link } from 'wouter';
import { conditionsOf, type MatchField } from './conditions';
import { FIELDS } from './fields';
import { t } from './texts';

const MOST_SHOWN = 5;
const SCREENS: Partial<Record<MatchField, string>> = { alert_id: '/alerts', rule_id: '/rules' };

function Value({ field, value }: { field: MatchField; value: string }): ReactNode {
  const screen = SCREENS[field];
  if (screen) return <Link href={`${screen}/${encodeURIComponent(value)}`}>{value.slice(0, 8)}…</Link>;
  return FIELDS[field]?.find(([choice]) => choice === value)?.[1] ?? value;
}

export function MatchSummary({ match, matchers = [] }: { match?: Match; matchers?: string[] }): ReactNode {
  const conditions = conditionsOf(match);
  if (conditions.length + matchers.length === 0) return <span className="quiet">{t('everything')}</span>;
  return (
    <ul className="conditions">
      {matchers.map((matcher, at) => (
        <li key={at}>
          <code>{matcher}</code>
        </li>
      ))}
      {conditions.map(({ field, key, values }) => (
        <li key={field + key}>
          <span className="quiet">{key || t(field)} </span>
          {values.slice(0, MOST_SHOWN).map((value, at) => (
            <Fragment key={at}>
              {at > 0 && ', '}
              <Value field={field} value={value} />
            </Fragment>
          ))}
          {values.length > MOST_SHOWN && ` ${t('more', { count: values.length - MOST_SHOWN })}`}
        </li>
      ))}
    </ul>
  );
}

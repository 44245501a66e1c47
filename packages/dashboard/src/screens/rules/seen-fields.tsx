import { type FieldList, MINUTE } from '@tocsin/contracts';
import { Fragment, type ReactNode } from 'react';
import { useApi } from '../../api/hooks';
import { usePaused } from '../../ui';
import type { RuleDraft } from './draft';
import type { FieldsProps } from './fields';
import { narrowQuery } from './query-terms';
import { t } from './texts';

export type SeenField = FieldList['fields'][number];

export interface SeenProps extends FieldsProps {
  seen: SeenField[];
}

const VALUES_SHOWN = 4;
const MAX_VALUE_LENGTH = 40;

/** The fields of the latest signals of the rule's type or index. They only help, so a failure gives none. */
export function useSeenFields({ kind, event_type, index }: RuleDraft): SeenField[] {
  const source = usePaused(kind === 'event' ? event_type.trim() : index.trim() || '*');
  const query = kind === 'event' ? { event_type: source } : { index: source };
  const { data } = useApi('listFields', { query }, { enabled: source !== '', staleTime: MINUTE });
  return (source !== '' && data?.fields) || [];
}

/** Each name and value is a button that adds it to the query. */
export function SeenFields({ draft, seen }: SeenProps): ReactNode {
  if (seen.length === 0) return null;
  const offer = (name: string, value?: string): ReactNode => (
    <button
      key={value}
      type="button"
      onClick={() => draft.change({ query: narrowQuery(draft.values.query, name, value) })}
    >
      {value ?? name}
    </button>
  );
  return (
    <details className="rule-seen">
      <summary className="quiet">{t('seenFields', { count: seen.length })}</summary>
      <dl className="facts">
        {seen.map(({ name, values }) => (
          <Fragment key={name}>
            <dt>{offer(name)}</dt>
            <dd>
              {values
                .filter((value) => value.trim() !== '' && value.length <= MAX_VALUE_LENGTH)
                .slice(0, VALUES_SHOWN)
                .map((value) => offer(name, value))}
            </dd>
          </Fragment>
        ))}
      </dl>
    </details>
  );
}

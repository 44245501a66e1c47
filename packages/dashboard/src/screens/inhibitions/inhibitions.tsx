import { type Inhibition, usesMatchers } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { useAddress } from '../../api/address';
import { useApi } from '../../api/hooks';
import { Lines } from '../../ui';
import { Collection, Name } from '../collection/collection';
import type { FieldsProps } from '../collection/editor';
import { FieldNamesField, MatchField } from '../matching/match-field';
import { MatchSummary } from '../matching/match-summary';
import { Views } from '../silences/views';
import { bodyOf, draftOf, type InhibitionDraft } from './draft';
import { t } from './texts';

function Fields({ draft }: FieldsProps<Inhibition, InhibitionDraft>): ReactNode {
  return (
    <>
      <MatchField
        label={t('source')}
        hint={t('sourceHint')}
        match={draft.field('source')}
        matchers={draft.field('source_matchers')}
      />
      <MatchField
        label={t('target')}
        match={draft.field('target')}
        matchers={draft.field('target_matchers')}
      />
      <FieldNamesField
        label={t('equal')}
        {...(usesMatchers(draft.values) && { hint: t('equalHint') })}
        {...draft.field('equal')}
      />
    </>
  );
}

export default function Inhibitions(): ReactNode {
  const { page } = useAddress();
  return (
    <Collection
      word={t}
      icon="mute"
      query={useApi('listInhibitions', { query: { page } })}
      rowsOf={({ inhibitions }) => inhibitions}
      columns={[
        { head: t('inhibition'), cell: Name },
        {
          head: t('source'),
          isNamed: true,
          cell: (one) => <MatchSummary match={one.source} matchers={one.source_matchers} />,
        },
        {
          head: t('target'),
          isNamed: true,
          cell: ({ target, target_matchers, equal }) => (
            <Lines notes={[equal.length > 0 && t('same', { fields: equal.join(', ') })]}>
              <MatchSummary match={target} matchers={target_matchers} />
            </Lines>
          ),
        },
      ]}
      editing={{ create: 'createInhibition', replace: 'replaceInhibition', draftOf, bodyOf, Fields }}
      remove="deleteInhibition"
    >
      <Views value="inhibitions" />
    </Collection>
  );
}

import { SECOND, type Silence } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { useAddress } from '../../api/address';
import { useApi } from '../../api/hooks';
import { formatTime } from '../../i18n/format';
import { Badge, Lines } from '../../ui';
import { Collection } from '../collection/collection';
import { describeHours } from '../collection/hours';
import { MatchSummary } from '../matching/match-summary';
import { bodyOf, draftOf } from './draft';
import { SilenceFields } from './fields';
import { t } from './texts';
import { Views } from './views';

const TONES = { active: 'amber', pending: 'blue', expired: 'grey' } as const;

function When({ status, starts_at, ends_at, recurring }: Silence): ReactNode {
  const from = formatTime(starts_at);
  const period = ends_at ? t('span', { from, until: formatTime(ends_at) }) : t('from', { from });
  const badge = <Badge tone={TONES[status]}>{t(status)}</Badge>;
  if (!recurring)
    return (
      <Lines>
        {badge} {period}
      </Lines>
    );
  return (
    <Lines notes={[`${recurring.time_zone} · ${period}`]}>
      {badge} {describeHours(recurring)}
    </Lines>
  );
}

export default function Silences(): ReactNode {
  const { values, page } = useAddress('expired');
  const expired = values.expired === 'true';
  return (
    <Collection
      word={t}
      icon="mute"
      query={useApi('listSilences', { query: { expired, page } }, { refetchInterval: 15 * SECOND })}
      rowsOf={({ silences }) => silences}
      columns={[
        {
          head: t('silence'),
          cell: ({ name, comment, created_by }) => (
            <Lines notes={[[t('by', { name: created_by }), comment].filter(Boolean).join(' · ')]}>
              <strong>{name}</strong>
            </Lines>
          ),
        },
        { head: t('match'), cell: MatchSummary },
        { head: t('when'), cell: When },
      ]}
      editing={{ create: 'createSilence', replace: 'replaceSilence', draftOf, bodyOf, Fields: SilenceFields }}
      remove="deleteSilence"
    >
      <Views value={expired ? 'past' : 'current'} />
    </Collection>
  );
}

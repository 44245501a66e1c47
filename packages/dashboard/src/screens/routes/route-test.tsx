import { RefusedError } from '@tocsin/client';
import { type ReactNode, useState } from 'react';
import { type AnswerOf, useApi } from '../../api/hooks';
import { Badge, Card, FaultsContext, Loaded, Notice, TextField, usePaused } from '../../ui';
import { parseLabels } from './labels';
import { t } from './texts';

function Verdict({ channels, routes, unjudged, muted_by }: AnswerOf<'testRoutes'>): ReactNode {
  return (
    <>
      {muted_by !== null ? (
        <Notice tone="amber">{t('wouldMute', { name: muted_by })}</Notice>
      ) : channels.length > 0 ? (
        <Notice tone="green">{t('wouldTell', { channels: channels.join(', ') })}</Notice>
      ) : (
        <Notice tone="amber">{t(routes.length > 0 ? 'wouldTellNobody' : 'noRoute')}</Notice>
      )}
      {routes.length > 0 && (
        <ul className="route-tree">
          {routes.map(({ name, channels, is_active }, at) => (
            <li key={at}>
              <strong>{name}</strong> → {channels.join(', ') || t('nobody')}{' '}
              {!is_active && <Badge tone="amber">{t('outsideHours')}</Badge>}
            </li>
          ))}
        </ul>
      )}
      {unjudged.map(({ name, fields }, at) => (
        <p key={at}>{t('unjudged', { name, fields: fields.join(', ') })}</p>
      ))}
    </>
  );
}

/** Follows the typing, and the routes as they are saved. */
export function RouteTest(): ReactNode {
  const [typed, setTyped] = useState({ labels: '', at: '' });
  const asked = usePaused(typed);
  const labels = parseLabels(asked.labels);
  const at = Number.isNaN(Date.parse(asked.at)) ? undefined : new Date(asked.at).toISOString();
  const query = useApi(
    'testRoutes',
    { body: { labels: labels ?? {}, at } },
    { enabled: labels !== undefined },
  );
  const isUnreadable = asked.labels.trim() !== '' && !labels;
  const refused = query.error instanceof RefusedError ? query.error.errors : [];
  return (
    <Card title={t('test')}>
      <FaultsContext value={isUnreadable ? [{ field: 'labels', cause: t('notLabels') }] : refused}>
        <div className="route-test">
          <TextField
            name="labels"
            label={t('labels')}
            hint={t('labelsHint')}
            placeholder='service="api", severity="critical"'
            autoCapitalize="off"
            spellCheck={false}
            value={typed.labels}
            onChange={(text) => setTyped({ ...typed, labels: text })}
          />
          <TextField
            name="at"
            type="datetime-local"
            label={t('at')}
            hint={t('atHint')}
            value={typed.at}
            onChange={(time) => setTyped({ ...typed, at: time })}
          />
        </div>
      </FaultsContext>
      {labels && refused.length === 0 && <Loaded query={query}>{Verdict}</Loaded>}
    </Card>
  );
}

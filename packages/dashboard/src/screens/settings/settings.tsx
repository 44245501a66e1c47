import './settings.css';
import type { TenantSettings } from '@tocsin/contracts';
import type { ComponentType, ReactNode } from 'react';
import { useApi } from '../../api/hooks';
import { useMay } from '../../api/session';
import { Form, Loaded, Page, toast, useDraft } from '../../ui';
import { t as common } from '../collection/texts';
import {
  Cleanup,
  Context,
  Escalation,
  General,
  type GroupProps,
  Hours,
  Merging,
  Priority,
  Severities,
  Summaries,
} from './groups';
import { t } from './texts';

const GROUPS = {
  general: [General, 'time_zone', 'language'],
  hours: [Hours, 'hours'],
  priority: [Priority, 'weights', 'thresholds'],
  severities: [Severities, 'severity_words'],
  escalation: [Escalation, 'escalation'],
  merging: [Merging, 'merging', 'chains'],
  summaries: [Summaries, 'model_summaries', 'summary_triggers'],
  context: [Context, 'log_entries', 'orchestrator'],
  cleanup: [Cleanup, 'cleanup'],
} satisfies Record<string, [ComponentType<GroupProps>, ...(keyof TenantSettings)[]]>;
type GroupName = keyof typeof GROUPS;

/** It sends only its own settings, and the API keeps the rest. */
function Group({ name, stored }: { name: GroupName; stored: TenantSettings }): ReactNode {
  const [Fields, ...keys] = GROUPS[name];
  const draft = useDraft(stored);
  const body = Object.fromEntries(keys.map((key) => [key, draft.values[key]]));
  return (
    <section className="card settings-group" aria-label={t(name)}>
      <div>
        <h2>{t(name)}</h2>
        <p className="quiet">{t(`${name}Text`)}</p>
      </div>
      {useMay()('changeSettings') ? (
        <Form
          look="plain"
          submit={common('save')}
          send={(client) => client.changeSettings({ body })}
          onDone={() => toast(common('saved'))}
        >
          <Fields draft={draft} />
        </Form>
      ) : (
        <fieldset disabled className="stack">
          <Fields draft={draft} />
        </fieldset>
      )}
    </section>
  );
}

export default function Settings(): ReactNode {
  // A form takes its values once, so it must not start from those of an earlier visit.
  const query = useApi('getSettings', {}, { gcTime: 0 });
  return (
    <Page title={t('title')} lead={t('lead')}>
      <Loaded query={query}>
        {(stored) =>
          (Object.keys(GROUPS) as GroupName[]).map((name) => <Group key={name} name={name} stored={stored} />)
        }
      </Loaded>
    </Page>
  );
}

import './rules.css';
import { LIMITS, OPERATOR_TENANT, type Rule, ruleKind, severity } from '@tocsin/contracts';
import { type ReactNode, useState } from 'react';
import { useLocation, useParams } from 'wouter';
import { useAddress } from '../../api/address';
import { useApi } from '../../api/hooks';
import { useSignedIn } from '../../api/session';
import {
  Card,
  CheckField,
  Form,
  Loaded,
  Loading,
  Page,
  SelectField,
  Tabs,
  TextArea,
  TextField,
  toast,
  useDraft,
} from '../../ui';
import { Backtest } from '../backtest/backtest';
import { ChannelsField } from '../channels/names';
import { asKind, blankDraft, bodyOf, conditionOf, draftOf, type Kind, type RuleDraft } from './draft';
import { type FieldsProps, labelled, Rare } from './fields';
import { viewOf } from './kinds';
import { PairsField } from './pairs-field';
import { t } from './texts';
import type { SavedState } from './warnings';
import { addressOf, labelAt, labelOf } from './wording';

/** The operator's own rules span the tenants, and only an event rule can count them together. */
function spanTenants(kind: Kind, applies_to: string): Partial<RuleDraft> {
  if (kind !== 'event') return { applies_to: 'all_tenants' };
  return { applies_to, scope: applies_to ? 'tenant' : 'global' };
}

function Tenants({ draft }: FieldsProps): ReactNode {
  const { kind } = draft.values;
  return (
    <SelectField
      {...labelled(draft, 'applies_to')}
      hint={t(draft.values.applies_to ? 'allTenantsHint' : 'globalHint')}
      onChange={(next) => draft.change(spanTenants(kind, next))}
      choices={[...(kind === 'event' ? [['', t('global')] as const] : []), ['all_tenants', t('all_tenants')]]}
    />
  );
}

function CommonFields({ draft, isSaved }: FieldsProps & { isSaved: boolean }): ReactNode {
  return (
    <>
      <div className="rule-naming">
        <TextField {...labelled(draft, 'name')} required />
        <SelectField
          {...labelled(draft, 'severity')}
          choices={severity.options.map((name) => [name, t(name)])}
        />
      </div>
      <TextArea {...labelled(draft, 'description')} rows={2} />
      <ChannelsField {...labelled(draft, 'channels')} hint={t('channelsHint')} />
      <CheckField {...labelled(draft, 'enabled')} hint={isSaved ? t('enabledHint') : undefined} />
      <Rare draft={draft} title={t('wording')} fields={['title', 'message', 'runbook_url', 'labels']}>
        <TextField {...labelled(draft, 'title')} placeholder={t('ownWords')} />
        <TextArea
          {...labelled(draft, 'message')}
          rows={2}
          placeholder={t('ownWords')}
          hint={t('templateHint', { names: '{{subject}}, {{value}}, {{threshold}}', field: '{{host}}' })}
        />
        <TextField {...labelled(draft, 'runbook_url')} inputMode="url" placeholder="https://" />
        <PairsField draft={draft} name="labels" most={LIMITS.labels} />
      </Rare>
    </>
  );
}

interface RuleFormProps {
  /** Of the rule to replace. Without it, a new one is made. */
  id?: string;
  source?: Rule;
  initial: RuleDraft;
}

function RuleForm({ id, source, initial }: RuleFormProps): ReactNode {
  const { tenant, switchTenant } = useSignedIn();
  const isOperators = tenant === OPERATOR_TENANT;
  const [, navigate] = useLocation();
  const [original] = useState(source);
  const draft = useDraft(initial);
  const { kind } = draft.values;
  const { Fields } = viewOf(kind);
  const body = bodyOf(draft.values, original);

  function onDone(rule: Rule): void {
    toast(t('saved'));
    const state: SavedState = { saved: { updated_at: rule.updated_at, warnings: rule.warnings } };
    navigate(addressOf(rule), { replace: true, state });
    // A global rule belongs to the operator's own tenant.
    if (rule.tenant_id !== tenant) switchTenant(rule.tenant_id);
  }

  const kinds = (
    <Tabs
      label={t('kind')}
      value={kind}
      choices={ruleKind.options.map((name) => [name, labelOf(name)] as const)}
      onChange={(next) =>
        next !== kind &&
        draft.change({
          ...asKind(draft.values, next),
          ...(isOperators && spanTenants(next, draft.values.applies_to)),
        })
      }
    />
  );
  return (
    <div className="rule-editor">
      <Form
        submit={t(id ? 'save' : 'create')}
        send={(client) => (id ? client.replaceRule({ id, body }) : client.createRule({ body }))}
        onDone={onDone}
        onCancel={() => navigate(original ? addressOf(original) : '/rules')}
      >
        <Card title={t('when')} actions={!original && kinds}>
          {isOperators && <Tenants draft={draft} />}
          <Fields draft={draft} />
          {id && <small className="quiet">{t('changeText')}</small>}
        </Card>
        <div className="rule-trial">
          <Backtest rule={conditionOf(draft.values, original)} labelOf={(path) => labelAt(kind, path)} />
        </div>
        <Card title={t('what')}>
          <CommonFields draft={draft} isSaved={id !== undefined} />
        </Card>
      </Form>
    </div>
  );
}

/** Edits the rule of the path, or makes a new one: from nothing, or from the one that `copy` names. */
export default function Editor(): ReactNode {
  const { id } = useParams();
  const { values } = useAddress('copy', 'kind');
  const isOperators = useSignedIn().tenant === OPERATOR_TENANT;
  const sourceId = id ?? values.copy;
  const query = useApi('getRule', { id: sourceId }, { enabled: sourceId !== undefined });

  function form(): ReactNode {
    if (sourceId === undefined) {
      const kind = ruleKind.safeParse(values.kind).data ?? 'event';
      return <RuleForm initial={{ ...blankDraft(kind), ...(isOperators && spanTenants(kind, '')) }} />;
    }
    // Saving a version that was read earlier would undo whatever has changed since.
    if (!query.isFetchedAfterMount) return <Loading />;
    return (
      <Loaded query={query}>
        {(rule) => (
          <RuleForm
            id={id}
            source={rule}
            initial={{ ...draftOf(rule), name: id ? rule.name : t('copyOf', { name: rule.name }) }}
          />
        )}
      </Loaded>
    );
  }

  return (
    <Page title={t(id ? 'editRule' : 'newRule')} back={{ href: '/rules', text: t('rules') }}>
      {form()}
    </Page>
  );
}

import './rules.css';
import { OPERATOR_TENANT, type Rule, ruleKind, severity } from '@tocsin/contracts';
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
import { asKind, blankDraft, bodyOf, conditionOf, draftOf, type RuleDraft } from './draft';
import { type FieldsProps, labelled } from './fields';
import { viewOf } from './kinds';
import { t } from './texts';
import { addressOf, labelAt, labelOf } from './wording';

function CommonFields({ draft }: FieldsProps): ReactNode {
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
      <CheckField {...labelled(draft, 'enabled')} />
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
  const [, navigate] = useLocation();
  const [original] = useState(source);
  const draft = useDraft(initial);
  const { kind } = draft.values;
  const { Fields } = viewOf(kind);
  const body = bodyOf(draft.values, original);

  function onDone(rule: Rule): void {
    toast(t('saved'));
    navigate(addressOf(rule), { replace: true });
    // A global rule belongs to the operator's own tenant.
    if (rule.tenant_id !== tenant) switchTenant(rule.tenant_id);
  }

  const kinds = (
    <Tabs
      label={t('kind')}
      value={kind}
      choices={ruleKind.options.map((name) => [name, labelOf(name)] as const)}
      onChange={(next) => next !== kind && draft.change(asKind(draft.values, next))}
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
        <Card title={t('when')} actions={!original && tenant !== OPERATOR_TENANT && kinds}>
          <Fields draft={draft} />
        </Card>
        <div className="rule-trial">
          <Backtest rule={conditionOf(draft.values, original)} labelOf={(path) => labelAt(kind, path)} />
        </div>
        <Card title={t('what')}>
          <CommonFields draft={draft} />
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
      // The operator's own rules are global, which only event rules can be.
      if (isOperators) return <RuleForm initial={{ ...blankDraft('event'), scope: 'global' }} />;
      return <RuleForm initial={blankDraft(ruleKind.safeParse(values.kind).data ?? 'event')} />;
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

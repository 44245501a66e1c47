import './matching.css';
import type { ReactNode } from 'react';
import { useApi } from '../../api/hooks';
import { ChoicesField, type Part, partOf, RowsField, SelectField, TagsField, TextField } from '../../ui';
import type { Condition, MatchField as Field } from './conditions';
import { FIELD_NAMES, FIELDS } from './fields';
import { t } from './texts';

interface LineProps {
  /** The API's name of the whole match. */
  match: string;
  line: Part<Condition>;
  unused: Field[];
}

function Line({ match, line, unused }: LineProps): ReactNode {
  const { field, key } = line.value;
  const rules = useApi('listRules', { query: { limit: 500 } }, { enabled: field === 'rule_name' });
  const suggestions = field === 'rule_name' ? [...new Set(rules.data?.rules.map(({ name }) => name))] : [];
  const name = field === 'metadata' ? `${match}.metadata.${key}` : `${match}.${field}`;
  const values = { ...partOf(line, 'values'), name, label: t('values') };
  const choices = FIELDS[field];
  return (
    <>
      <SelectField
        {...partOf(line, 'field')}
        label={t('field')}
        choices={FIELD_NAMES.filter((one) => one === field || unused.includes(one)).map((one) => [
          one,
          t(one),
        ])}
        onChange={(next) => line.onChange({ field: next, key: '', values: [] })}
      />
      {field === 'metadata' && <TextField label={t('key')} required {...partOf(line, 'key')} />}
      {choices ? (
        <ChoicesField {...values} choices={choices} />
      ) : (
        <TagsField {...values} required suggestions={suggestions} />
      )}
    </>
  );
}

function ConditionsField(props: Part<Condition[]> & { label: string }): ReactNode {
  const unused = FIELD_NAMES.filter(
    (one) => one === 'metadata' || !props.value.some(({ field }) => field === one),
  );
  return (
    <RowsField {...props} add={t('add')} blank={{ field: unused[0] ?? 'metadata', key: '', values: [] }}>
      {(line) => <Line match={props.name} line={line} unused={unused} />}
    </RowsField>
  );
}

interface MatchProps {
  label: string;
  hint?: string;
  match: Part<Condition[]>;
  matchers: Part<string[]>;
}

/** Which alerts something applies to, by their fields and by their labels. */
export function MatchField({ label, hint = t('hint'), match, matchers }: MatchProps): ReactNode {
  return (
    <fieldset className="list-field match-field">
      <legend>{label}</legend>
      <small className="quiet">{hint}</small>
      <div>
        <RowsField {...matchers} label={t('matchers')} add={t('addMatcher')} blank="" most={50}>
          {(matcher) => (
            <TextField
              {...matcher}
              label={t('matcher')}
              hint={t('matcherHint')}
              placeholder='service=~"api-.*"'
              required
              autoCapitalize="off"
              spellCheck={false}
            />
          )}
        </RowsField>
        <ConditionsField {...match} label={t('conditions')} />
      </div>
    </fieldset>
  );
}

/** The fields by which alerts are grouped or compared. */
export function FieldNamesField(props: Part<string[]> & { label: string; hint?: string }): ReactNode {
  return (
    <TagsField
      hint={t('fieldsHint')}
      {...props}
      suggestions={['labels.alertname', ...FIELD_NAMES.filter((one) => one !== 'metadata')]}
    />
  );
}

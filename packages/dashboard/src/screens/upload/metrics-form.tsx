import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ExportField, exportField, type ExportPreview, type FieldError } from '@tocsin/contracts';
import { type ReactNode, useState } from 'react';
import { useSignedIn } from '../../api/session';
import {
  describeFailure,
  type Draft,
  Form,
  Lines,
  Loading,
  Notice,
  Options,
  SelectField,
  SuggestingField,
  Table,
  TextField,
  useDraft,
  usePaused,
} from '../../ui';
import { PLATFORMS } from '../metrics/platforms';
import { t as metricText } from '../metrics/texts';
import { isJson } from './file';
import { choose, lackOf, mapped, type Mapping, parametersOf } from './mapping';
import { Report } from './report';
import { EncodingField, FirstLines, queryOf, type UploadFormProps } from './shared';
import { t } from './texts';

const OPTIONS = { client: '', platform: '', currency: '', decimal: '', date_order: '', encoding: '' };

function Defaults({ draft }: { draft: Draft<typeof OPTIONS> }): ReactNode {
  const placeholder = t('fromFile');
  return (
    <>
      <TextField {...draft.field('client')} label={metricText('client')} placeholder={placeholder} />
      <SuggestingField
        {...draft.field('platform')}
        label={metricText('platform')}
        placeholder={placeholder}
        suggestions={PLATFORMS}
      />
      <TextField
        {...draft.field('currency')}
        label={metricText('currency')}
        placeholder={placeholder}
        maxLength={3}
      />
    </>
  );
}

interface ColumnsProps {
  columns: ExportPreview['columns'];
  onChoose: (header: string, field: ExportField) => void;
}

function Columns({ columns, onChoose }: ColumnsProps): ReactNode {
  const choices = exportField.options.map((field) => [field, metricText(field)] as const);
  return (
    <Table
      label={t('columns')}
      rows={columns}
      keyOf={(_column, index) => index}
      empty={null}
      columns={[
        {
          head: t('column'),
          cell: ({ header, samples }) => (
            <Lines notes={[[...new Set(samples)].filter(Boolean).join(' · ')]}>
              <strong>{header}</strong>
            </Lines>
          ),
        },
        {
          head: t('readAs'),
          cell: ({ header, field }) => (
            <select
              className="filter"
              data-set={field !== 'ignore'}
              aria-label={t('readNamed', { header })}
              value={field}
              onChange={({ target }) => onChoose(header, target.value as ExportField)}
            >
              <Options choices={choices} />
            </select>
          ),
        },
      ]}
    />
  );
}

function describeError({ field, cause }: FieldError): string {
  if (field === 'decimal' || field === 'date_order' || field === 'encoding') return `${t(field)}: ${cause}`;
  if (field === 'currency' || field === 'client') return `${metricText(field)}: ${cause}`;
  return cause.charAt(0).toUpperCase() + cause.slice(1);
}

function Verdict({ preview }: { preview: ExportPreview }): ReactNode {
  if (preview.errors.length === 0) return <Report {...preview} />;
  const lack = lackOf(preview.columns);
  return <Notice tone="amber">{lack ? t(lack) : preview.errors.map(describeError).join('; ')}</Notice>;
}

function ExportForm({ file, ...ends }: UploadFormProps): ReactNode {
  const { client } = useSignedIn();
  const draft = useDraft(OPTIONS);
  const [mapping, setMapping] = useState<Mapping>(new Map());
  const sent = { body: file.bytes, contentType: 'text/csv' };
  const query = { ...queryOf(draft.values), column: parametersOf(mapping) };
  const paused = usePaused(query);
  // Not `useApi`, which would make the whole file a part of the key.
  const { data: preview, error } = useQuery({
    queryKey: ['previewMetrics', file.key, paused],
    queryFn: ({ signal }) => client.previewMetrics({ ...sent, query: paused, signal }),
    placeholderData: keepPreviousData,
    // Reading it again would mean sending the file again.
    staleTime: 'static',
  });
  const columns = preview?.columns ?? [];
  const unset = ['', t('fromFile')] as const;

  return (
    <Form submit={t('send')} send={(client) => client.sendMetrics({ ...sent, query })} {...ends}>
      <div className="columns upload-options">
        <Defaults draft={draft} />
        <SelectField
          {...draft.field('decimal')}
          label={t('decimal')}
          choices={[unset, ['point', '1,234.50'], ['comma', '1.234,50']]}
        />
        <SelectField
          {...draft.field('date_order')}
          label={t('date_order')}
          choices={[unset, ['dmy', `${t('dmy')} (dmy)`], ['mdy', `${t('mdy')} (mdy)`]]}
        />
        {/* In another encoding the headers are other words. */}
        <EncodingField
          {...draft.field('encoding')}
          onChange={(encoding) => (draft.change({ encoding }), setMapping(new Map()))}
        />
      </div>
      <div className="upload-mapping">
        <Columns
          columns={mapped(columns, mapping)}
          onChoose={(header, field) => setMapping(choose(columns, mapping, header, field))}
        />
        <section className="stack" aria-live="polite">
          <h3>{t('preview')}</h3>
          {error ? (
            <Notice tone="red">{describeFailure(error)}</Notice>
          ) : preview ? (
            <Verdict preview={preview} />
          ) : (
            <Loading />
          )}
        </section>
      </div>
    </Form>
  );
}

/** Rows of JSON name their own fields, and leave nothing to map. */
function RowsForm({ file, ...ends }: UploadFormProps): ReactNode {
  const draft = useDraft(OPTIONS);
  return (
    <Form
      submit={t('send')}
      send={(client) => client.sendMetrics({ body: file.bytes, query: queryOf(draft.values) })}
      {...ends}
    >
      <div className="columns">
        <Defaults draft={draft} />
      </div>
      <FirstLines file={file} />
    </Form>
  );
}

export function MetricsForm(props: UploadFormProps): ReactNode {
  return isJson(props.file) ? <RowsForm {...props} /> : <ExportForm {...props} />;
}

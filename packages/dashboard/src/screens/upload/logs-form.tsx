import { indexOfFile } from '@tocsin/contracts';
import type { ReactNode } from 'react';
import { Form, TextField, useDraft } from '../../ui';
import { isJson } from './file';
import { EncodingField, FirstLines, queryOf, type UploadFormProps } from './shared';
import { t } from './texts';

export function LogsForm({ file, ...ends }: UploadFormProps): ReactNode {
  const draft = useDraft({ index: indexOfFile(file.name), encoding: '' });
  const query = queryOf(draft.values);
  const request = {
    query,
    body: file.bytes,
    // A log that starts with JSON may go on with text.
    contentType: isJson(file) && /\.json(\.gz)?$/i.test(file.name) ? 'application/json' : 'text/plain',
    // Entries have no ids, so this is what makes the same file count once.
    idempotencyKey: `${file.key}:${new URLSearchParams(query).toString()}`,
  };
  return (
    <Form submit={t('send')} send={(client) => client.sendLogs(request)} {...ends}>
      <div className="columns">
        <TextField {...draft.field('index')} label={t('index')} hint={t('indexHint')} autoCapitalize="off" />
        <EncodingField {...draft.field('encoding')} />
      </div>
      <FirstLines file={file} />
    </Form>
  );
}

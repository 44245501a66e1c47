import { join } from 'node:path';
import { invocation } from '../invocation';

const FIRST_ALERT = { tenant_id: 'demo', type: 'hello', severity: 'critical', title: 'My first alert' };

function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** It holds no secret but `link`. */
export function welcome({
  url,
  dataFolder,
  link,
}: {
  url: string;
  dataFolder: string;
  link?: string;
}): string {
  const curl = `curl -H "Authorization: Bearer $(cat ${shellQuote(join(dataFolder, 'operator.key'))})"`;
  const dashboard = link
    ? `Open the dashboard (this link signs you in once, within 15 minutes):\n  ${link}`
    : `Get a link that signs you in to the dashboard:\n  ${invocation.tocsin} sign-in`;
  const alerts = shellQuote(`${url}/api/v1/alerts`);
  return `
Tocsin is running at ${url}
Its data and keys are in ${dataFolder}

${dashboard}

Raise a first alert:
  ${curl} -H 'Content-Type: application/json' ${alerts} -d ${shellQuote(JSON.stringify(FIRST_ALERT))}

Watch alerts arrive:
  ${invocation.tocsin} tail
`;
}

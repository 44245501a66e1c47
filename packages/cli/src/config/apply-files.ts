import type { Environment } from '@tocsin/runtime';
import { connect } from '../remote/server';
import { EXIT, printJson, printNotice } from '../terminal';
import { type Fault, FaultsError, printFaults } from '../faults';
import { applyConfig } from './apply';
import { readDocuments } from './files';
import { inspectDocument } from './read';
import { type Applied, linesOf } from './report';

export interface ApplyFlags {
  tenant?: string;
  dryRun?: boolean;
  check?: boolean;
  prune?: boolean;
  json?: boolean;
}

async function applied(paths: readonly string[], flags: ApplyFlags, env: Environment): Promise<Applied> {
  const { tenant, prune, dryRun, check } = flags;
  const faults: Fault[] = [];
  const config = (await readDocuments(paths)).map((document) =>
    inspectDocument(document, { env, tenant }, faults),
  );
  for (const document of config.filter((one) => tenant !== undefined && (one.tenant ?? tenant) !== tenant))
    faults.push({
      place: document.placeOf('tenant'),
      field: 'tenant',
      cause: `is not ${tenant}, which --tenant names`,
    });
  // Unless it is clear whose config this is and what it has, the server's answer would mislead.
  if (faults.some(({ field }) => field === '' || field === 'tenant')) throw new FaultsError(faults);
  try {
    return await applyConfig(connect(env), config, { prune, dryRun: dryRun || check, faults });
  } catch (error) {
    // Files can be mended without a server.
    throw faults.length > 0 && !(error instanceof FaultsError) ? new FaultsError(faults) : error;
  }
}

/** Prints what was done or what is wrong, and gives the exit code. */
export async function applyFiles(
  paths: readonly string[],
  flags: ApplyFlags,
  env: Environment,
): Promise<number> {
  try {
    const report = await applied(paths, flags, env);
    if (flags.json) printJson(report);
    else console.log(linesOf(report).join('\n'));
    return flags.check && report.changes.length > 0 ? EXIT.negative : 0;
  } catch (error) {
    if (!(error instanceof FaultsError)) throw error;
    if (flags.json) printJson({ faults: error.faults });
    else printFaults(error.faults);
    printNotice('Nothing was changed.');
    return EXIT.trouble;
  }
}

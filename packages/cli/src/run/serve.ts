import type { ServiceName } from '@tocsin/contracts';
import { type Environment, SetupError } from '@tocsin/runtime';
import { DataFolder } from '../data-folder';
import { obtainSecret } from '../secrets';
import { openProcessHost } from './host';
import { keptSecrets, startServices } from './services';
import { runUntilStopped } from './until-stopped';

export async function serve(name: ServiceName, given: Environment): Promise<void> {
  for (const setting of ['DATABASE_URL', 'RABBITMQ_URL']) {
    if (!given[setting])
      throw new SetupError(`bad setting ${setting}: is required for a service in a process of its own`);
  }
  const folder = new DataFolder(given);
  const kept = keptSecrets([name], given, (file) => obtainSecret(folder, file));

  await runUntilStopped(async (own) => {
    const host = openProcessHost({ ...given, ...kept }, own);
    for (const setting of Object.keys(kept)) {
      host.log.warn(
        `${setting} is not set, so it comes from ${folder.path}; set it if processes do not share that folder`,
      );
    }
    await startServices([name], host, own);
    if (process.send) process.send('started');
    else host.log.info({ service: name }, 'started');
  }, name);
}

import { join } from 'node:path';
import { type Environment, setEmbeddedPassword, SetupError, withResources } from '@tocsin/runtime';
import { DataFolder } from '../data-folder';
import { describeCostOfNew, generateSecret, type SecretFile } from '../secrets';

export function replaceLostSecret(name: SecretFile, env: Environment): Promise<void> {
  return withResources(async (own) => {
    const folder = new DataFolder(env);
    const file = join(folder.path, name);
    own(await folder.lock());
    if (folder.read(name))
      throw new SetupError(`${file} is not lost; to replace it anyway, move it away first`);

    const secret = generateSecret();
    if (name === 'postgres.password' && folder.has('postgres'))
      await setEmbeddedPassword(folder.database, secret);
    folder.write(name, secret);
    console.log(`Made a new ${file}. Now ${describeCostOfNew(name)}.`);
  });
}

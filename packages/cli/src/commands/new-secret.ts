import { Argument, Command } from 'commander';
import { SECRET_FILES, type SecretFile } from '../secrets';
import { examples } from './examples';

export const newSecretCommand = new Command('new-secret')
  .description('replace a secret that the data folder has lost')
  .addArgument(new Argument('<file>').choices(SECRET_FILES))
  .addHelpText(
    'after',
    examples(
      ['new-secret secret.key', 'Go on without the old key; each channel must then be saved again'],
      ['new-secret postgres.password', 'Give the embedded database a new password'],
    ),
  )
  .action(async (name: SecretFile) => {
    const { replaceLostSecret } = await import('../run/new-secret.js');
    await replaceLostSecret(name, process.env);
  });

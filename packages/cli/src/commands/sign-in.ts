import { Command } from 'commander';
import { examples } from './examples';

export const signInCommand = new Command('sign-in')
  .description('print a link that signs a browser in to the dashboard, once and within 15 minutes')
  .addHelpText('after', examples(['sign-in', 'As the operator, or as the holder of TOCSIN_KEY']))
  .action(async () => {
    const { connect } = await import('../remote/server.js');
    console.log((await connect(process.env).createSignInLink()).url);
  });

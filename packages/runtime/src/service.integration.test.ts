import { closeIn, freshSettings } from '@tocsin/testkit';
import { sql } from 'kysely';
import { openHost } from './host';
import { defineService } from './service';
import { urlOf } from './settings';

const own = closeIn(afterEach);

test('a service that loses its database while it starts, starts again and keeps nothing of the first try', async () => {
  const host = openHost(await freshSettings(), own);
  const steps = [];
  const service = defineService({
    name: 'ingestion',
    migrations: {},
    async wire({ db, own }) {
      steps.push('opened');
      own({ close: () => void steps.push('closed') });
      if (steps.length === 1) await sql`select pg_terminate_backend(pg_backend_pid())`.execute(db);
      return { handlers: [] };
    },
  });
  own(await service.start(host));
  expect(steps).toEqual(['opened', 'closed', 'opened']);
  expect((await fetch(`${urlOf('ingestion', host.settings)}/health`)).status).toBe(200);
});

import { api, type Caller, OWN_TEXTS, type Playbook, type PlaybookInput } from '@tocsin/contracts';
import {
  answer,
  answerChange,
  audit,
  checkIfMatch,
  type Context,
  deleteRow,
  findRow,
  type Handler,
  insertRows,
  keepWithinQuota,
  ownedBy,
  ownLanguageOf,
  Problem,
  readPage,
  refuseAny,
  requireTenant,
  stampOf,
  type Unit,
  withIsoTimes,
} from '@tocsin/runtime';
import { languagesOf } from '../describing/playing';
import type { Tables } from '../tables';
import { faultsIn } from './check-playbook';
import type { LoadProfiles } from './profiles';
import { touchProfile } from './re-enrich';

async function save(
  unit: Unit<Tables>,
  { caller, body: input }: { caller: Caller; body: PlaybookInput },
  tenant_id: string,
  previous?: Tables['playbooks'],
): Promise<Playbook> {
  const stamp = stampOf(previous, unit.now);
  await touchProfile(unit, tenant_id);
  const readOthers = async (): Promise<Playbook[]> => {
    const rows = await unit.trx
      .selectFrom('playbooks')
      .select('body')
      .where(ownedBy(tenant_id))
      .where('id', '<>', stamp.id)
      .execute();
    return rows.map(({ body }) => body);
  };
  const others = await readOthers();
  if (others.some(({ name }) => name === input.name))
    throw new Problem(409, 'name: there is a playbook of that name already');
  keepWithinQuota(unit, 'playbooks', tenant_id);
  unit.checkLast(async () => {
    const taken = (await readOthers()).flatMap(({ name, types }) =>
      Object.keys(types).map((type) => [type.toLowerCase(), name] as const),
    );
    refuseAny(faultsIn(input, new Map(taken)));
  });

  const body = { ...input, ...withIsoTimes(stamp), tenant_id };
  await insertRows(unit.trx, 'playbooks', [{ id: stamp.id, tenant_id, created_at: stamp.created_at, body }], {
    replaceOn: ['id'],
  });
  audit(unit, caller, 'playbook', { before: previous?.body, after: body });
  return body;
}

export function playbookEndpoints({ db, transact }: Context<Tables>, loadProfiles: LoadProfiles): Handler[] {
  return [
    answerChange(transact, api.createPlaybook, (unit, call) => save(unit, call, requireTenant(call.tenant))),

    answer(api.listPlaybooks, async ({ tenant, query }) => {
      const all = db
        .selectFrom('playbooks')
        .select('body')
        .where(ownedBy(tenant))
        .orderBy('created_at')
        .orderBy('id');
      const { rows, counts } = await readPage(all, query);
      return { playbooks: rows.map(({ body }) => body), ...counts };
    }),

    answer(api.getPlaybook, async (call) => (await findRow(db, 'playbooks', call)).body),

    answerChange(transact, api.replacePlaybook, async (unit, call) => {
      const previous = await findRow(unit.trx, 'playbooks', call);
      checkIfMatch(call, previous.body);
      return save(unit, call, previous.tenant_id, previous);
    }),

    answerChange(transact, api.deletePlaybook, async (unit, call) => {
      const { body: before } = await deleteRow(unit.trx, 'playbooks', call);
      await touchProfile(unit, before.tenant_id);
      audit(unit, call.caller, 'playbook', { before });
    }),

    answer(api.getMessages, async ({ tenant = '', query }) => {
      const { settings, playbooks } = (await loadProfiles(db, [tenant]))(tenant);
      const { language = settings.language } = query;
      const theirs = playbooks.flatMap((playbook) =>
        languagesOf(playbook, language)
          .reverse()
          .flatMap((one) => Object.entries(playbook.texts[one] ?? {})),
      );
      const ours = Object.entries(OWN_TEXTS).map(
        ([key, texts]) => [key, texts[ownLanguageOf(language)]] as const,
      );
      return { language, messages: Object.fromEntries([...theirs, ...ours]) };
    }),
  ];
}

// With `options` in DATABASE_URL, release 0.1.0 recorded a service's migrations in its schema, but ran them in the
// login's default one, usually `public`.

export type Query = <Row>(text: string, values?: unknown[]) => Promise<Row[]>;

/** Where the tables of `schema` are, quoted, if they are not in it. */
export async function findStraySchema(query: Query, schema: string): Promise<string | undefined> {
  const [stray] = await query<{ name: string }>(
    `select relnamespace::regnamespace::text as name from pg_class
    where relname in ('outbox', 'set_aside', 'parked', 'kysely_migration') and to_regclass($1) is null
    group by relnamespace having count(*) = 3 and bool_and(relname <> 'kysely_migration')`,
    [`${schema}.outbox`],
  );
  return stray?.name;
}

/** Moves them to `schema` with their rows. Only what `appliedMigrations` create is moved, since the rest is not ours. */
export async function adoptStrayTables(
  query: Query,
  schema: string,
  appliedMigrations: string,
): Promise<void> {
  const stray = await findStraySchema(query, schema);
  if (!stray) return;

  await query('savepoint rehearsal');
  await query(appliedMigrations);
  // A table takes its indexes and its columns' sequences along, so those sequences are gone when their turn comes.
  const moves = await query<{ statement: string }>(
    `select format('alter table if exists %s.%I set schema %I', $1::text, relname, $2::text) as statement, relkind = 'S' as is_last
    from pg_class where relnamespace = to_regnamespace($2) and relkind in ('r', 'p', 'S') and relname !~ '^kysely_'
    union all
    select format('alter function %1$s.%3$s set search_path = %2$I; alter function %1$s.%3$s set schema %2$I',
      $1::text, $2::text, oid::regprocedure), false
    from pg_proc where pronamespace = to_regnamespace($2)
    order by is_last`,
    [stray, schema],
  );
  await query('rollback to savepoint rehearsal');
  for (const { statement } of moves) await query(statement);
}

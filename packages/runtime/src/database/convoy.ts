import * as pg from 'pg';

export interface Statement {
  /** Under which PostgreSQL keeps it, if it does. */
  name?: string;
  text: string;
  values: unknown[];
}

// What the driver offers to queries of one's own, which its types leave out.
type Connection = pg.Connection & { parsedStatements: Record<string, string> };
type Callback = (error: Error | null, result: pg.QueryResult) => void;
const { Query, utils } = pg as unknown as {
  Query: new (config: Statement & { queryMode: 'extended'; callback: Callback }) => {
    submit(connection: pg.Connection): void;
    handleCommandComplete(...answer: unknown[]): void;
  };
  utils: { prepareValue: (value: unknown) => unknown };
};

/** Throws for a value that cannot be sent. */
export function encoded(values: readonly unknown[]): unknown[] {
  return values.map((value) => utils.prepareValue(value));
}

class Convoy extends Query {
  private answered = 0;

  constructor(
    private readonly ahead: readonly Statement[],
    last: Statement,
    callback: Callback,
  ) {
    super({ ...last, queryMode: 'extended', callback });
  }

  override submit(connection: pg.Connection): void {
    const { parsedStatements } = connection as Connection;
    connection.stream.cork();
    try {
      for (const { name = '', text, values } of this.ahead) {
        if (!parsedStatements[name]) connection.parse({ name, text, types: [] }, true);
        if (name) parsedStatements[name] = text;
        connection.bind({ statement: name, values: values as (Buffer | string | null)[] }, true);
        connection.execute(null, true);
      }
      super.submit(connection);
    } finally {
      connection.stream.uncork();
    }
  }

  override handleCommandComplete(...answer: unknown[]): void {
    if (this.answered++ === this.ahead.length) super.handleCommandComplete(...answer);
  }
}

/**
 * Runs `last` in one round trip with the statements `ahead` of it, which are `encoded` and give no rows. PostgreSQL skips
 * all that follow one that fails. The driver's own pipeline would go on, and so write outside a transaction that failed to begin.
 */
export function queryInConvoy(
  client: pg.Client,
  ahead: readonly Statement[],
  last: Statement,
): Promise<pg.QueryResult> {
  if (ahead.length === 0) return client.query(last);
  return new Promise((resolve, reject) => {
    client.query(new Convoy(ahead, last, (error, result) => (error ? reject(error) : resolve(result))));
  });
}

type Rows = Promise<{ rows: unknown[] }>;

/** A PGlite, or a transaction of one. */
interface Executor {
  exec(text: string, options?: object): Promise<{ rows: unknown[] }[]>;
}

function literalOf(value: unknown): string {
  if (value === null || value === undefined) return 'null';
  const text = Array.isArray(value) ? `{${value.map((item) => JSON.stringify(item)).join()}}` : String(value);
  return `'${text.replaceAll("'", "''")}'`;
}

/**
 * Plans each statement of one PGlite only once, as the room does on a pool. `PGlite.query` plans it each time, which
 * takes longer than running it.
 */
export class PreparedStatements {
  private readonly names = new Map<string, string>();
  private count = 0;

  async query(on: Executor, text: string, params: unknown[] = [], options?: object): Rows {
    const run = async (statement: string): Rows => (await on.exec(statement, options))[0] ?? { rows: [] };
    if (!/^\s*(with|select|insert|update|delete)\b/.test(text)) return run(text);
    let name = this.names.get(text);
    if (name === undefined) {
      name = `statement_${this.count++}`;
      await run(`prepare ${name} as ${text}`);
      this.names.set(text, name);
    }
    return run(params.length > 0 ? `execute ${name}(${params.map(literalOf).join()})` : `execute ${name}`);
  }
}

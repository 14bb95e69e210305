import type pg from "pg";

/** The application's tables, each after those that it refers to. */
export async function tablesInOrder(client: pg.ClientBase): Promise<string[]> {
  const { rows } = await client.query<{ name: string; parents: string[] }>(
    `SELECT relname AS name, ARRAY(
       SELECT parent.relname::text FROM pg_constraint JOIN pg_class parent ON parent.oid = confrelid
       WHERE conrelid = own.oid AND confrelid <> own.oid) AS parents
     FROM pg_class own WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace AND relname <> '_prisma_migrations' ORDER BY 1`,
  );
  const ordered = new Set<string>();
  function add(table: string): void {
    if (ordered.has(table)) return;
    for (const parent of rows.find(({ name }) => name === table)?.parents ?? []) add(parent);
    ordered.add(table);
  }
  for (const { name } of rows) add(name);
  return [...ordered];
}

export async function* dumpPostgresTable(client: pg.ClientBase, table: string): AsyncIterable<string[]> {
  await client.query(`DECLARE dump CURSOR FOR SELECT to_jsonb(t)::text AS row FROM "${table}" t`);
  for (;;) {
    const { rows } = await client.query<{ row: string }>("FETCH 500 FROM dump");
    if (rows.length === 0) break;
    yield rows.map(({ row }) => row);
  }
  await client.query("CLOSE dump");
}

/** As the tables' owner, who is let past row-level security for this one transaction. */
export async function loadPostgresTable(
  owner: pg.ClientBase,
  table: string,
  batches: AsyncIterable<string[]>,
): Promise<void> {
  await owner.query(`ALTER TABLE "${table}" NO FORCE ROW LEVEL SECURITY`);
  await owner.query(`DELETE FROM "${table}"`);
  for await (const rows of batches) {
    await owner.query(`INSERT INTO "${table}" SELECT * FROM json_populate_recordset(NULL::"${table}", $1)`, [
      `[${rows}]`,
    ]);
  }
  const { rows: serials } = await owner.query<{ name: string; sequence: string }>(
    `SELECT * FROM (SELECT attname AS name, pg_get_serial_sequence($1, attname) AS sequence FROM pg_attribute
       WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped) columns WHERE sequence IS NOT NULL`,
    [`"${table}"`],
  );
  for (const { name, sequence } of serials)
    await owner.query(`SELECT setval($1, max("${name}")) FROM "${table}"`, [sequence]);
  await owner.query(`ALTER TABLE "${table}" FORCE ROW LEVEL SECURITY`);
}

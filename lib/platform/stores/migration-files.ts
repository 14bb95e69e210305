import { readdirSync, readFileSync } from "node:fs";
import { hashSecret } from "../crypto/secrets";
import { projectPath } from "../process/project-path";

const POSTGRES_FOLDER = "prisma/migrations";
const CLICKHOUSE_FOLDER = "prisma/clickhouse";

export interface Migration {
  name: string;
  sql: string;
}

/** In the order that they run: PostgreSQL's, then ClickHouse's. */
export function knownMigrations(): string[] {
  return [POSTGRES_FOLDER, CLICKHOUSE_FOLDER].flatMap((folder) =>
    readdirSync(projectPath(folder))
      .filter((name) => /^\d/.test(name))
      .sort(),
  );
}

export function isForClickHouse(name: string): boolean {
  return name.endsWith(".sql");
}

/** Older code keeps working after such a migration. The name says so, because an older host has nothing else to go by. */
export function isAdditive(name: string): boolean {
  return /_additive(\.sql)?$/.test(name);
}

export function readMigration(name: string): Migration {
  const file = isForClickHouse(name)
    ? projectPath(CLICKHOUSE_FOLDER, name)
    : projectPath(POSTGRES_FOLDER, name, "migration.sql");
  return { name, sql: readFileSync(file, "utf8") };
}

/** Git may change a file's line endings when it checks it out, which is no edit. */
export function matchesChecksum({ sql }: Migration, checksum: string): boolean {
  return ["\n", "\r\n"].some((ending) => hashSecret(sql.replace(/\r?\n/g, ending)) === checksum);
}

export function statementsOf({ sql }: Migration): string[] {
  return sql
    .replace(/^\s*--.*$/gm, "")
    .split(/;\s*$/m)
    .filter((statement) => statement.trim());
}

// On a cluster, each table is a Distributed one over replicated `<name>_local` tables. Rows are sharded by the first
// column of their key, the site or the organization, so a visit never spans shards and subqueries are right on each.

export const LOCAL_SUFFIX = "_local";

/** Replicated tables also forget deduplication tokens by age, and a batch may be sent again after a long outage. */
const KEEP_TOKENS = "replicated_deduplication_window_seconds = 604800";

const CREATE = /^\s*CREATE TABLE IF NOT EXISTS (\w+)([\s\S]*?)ENGINE = (\w*MergeTree)(?:\(([^)]*)\))?([\s\S]*)$/;
const CHANGE = /^\s*(ALTER|TRUNCATE) TABLE (\w+)([\s\S]*)$/;

/** The statements that do on a cluster what this one does on a single server. */
export function onCluster(cluster: string, statement: string): string[] {
  const everywhere = `ON CLUSTER '${cluster}'`;
  const [, created, columns, engine, engineArguments, keys = ""] = CREATE.exec(statement) ?? [];
  if (created) {
    const local = created + LOCAL_SUFFIX;
    const replication = ["'/clickhouse/tables/{shard}/{database}/{table}'", "'{replica}'", engineArguments]
      .filter(Boolean)
      .join(", ");
    const owner = /ORDER BY \(?(\w+)/.exec(keys)?.[1];
    return [
      `CREATE TABLE IF NOT EXISTS ${local} ${everywhere}${columns}ENGINE = Replicated${engine}(${replication})${keys.replace("non_replicated_", `${KEEP_TOKENS}, replicated_`)}`,
      `CREATE TABLE IF NOT EXISTS ${created} ${everywhere} AS ${local} ENGINE = Distributed('${cluster}', currentDatabase(), ${local}, cityHash64(${owner}))`,
    ];
  }
  const [, verb, changed, change = ""] = CHANGE.exec(statement) ?? [];
  if (!changed) return [statement];
  // Rows and indexes live in the local tables alone; columns are also declared on the distributed one.
  const tables = /^\s*\w+ COLUMN/.test(change) ? [changed + LOCAL_SUFFIX, changed] : [changed + LOCAL_SUFFIX];
  return tables.map((table) => `${verb} TABLE ${table} ${everywhere}${change}`);
}

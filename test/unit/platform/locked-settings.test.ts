import { expect, test } from "vitest";
import { LOCAL_DISK_SETTINGS, withoutTableSettings } from "@/lib/platform/stores/locked-settings";
import { isForClickHouse, knownMigrations, readMigration, statementsOf } from "@/lib/platform/stores/migration-files";

const TABLE = "CREATE TABLE t (a UInt8) ENGINE = MergeTree ORDER BY a";

test.each([
  [`${TABLE}\nSETTINGS fsync_after_insert = 1, fsync_part_directory = 1`, TABLE],
  [`${TABLE}\nSETTINGS fsync_after_insert = 1, index_granularity = 1024`, `${TABLE} SETTINGS index_granularity = 1024`],
  [
    "ALTER TABLE t MATERIALIZE INDEX i SETTINGS mutations_sync = 0",
    "ALTER TABLE t MATERIALIZE INDEX i SETTINGS mutations_sync = 0",
  ],
])("forbidden settings are left out of %j", (statement, expected) => {
  expect(withoutTableSettings(statement, LOCAL_DISK_SETTINGS)).toBe(expected);
});

test("no migration needs a setting that a hosted ClickHouse may forbid", () => {
  const statements = knownMigrations().filter(isForClickHouse).map(readMigration).flatMap(statementsOf);
  expect(statements.join()).toContain("fsync");
  expect(statements.map((statement) => withoutTableSettings(statement, LOCAL_DISK_SETTINGS)).join()).not.toMatch(
    /fsync_|non_replicated_/,
  );
});

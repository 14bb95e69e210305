import { Command } from "commander";
import { knownMigrations, migrate, pendingMigrations } from "@/lib/platform/stores/migrate";
import { withStores } from "../with-stores";

async function run({ dryRun, online }: { dryRun?: boolean; online?: boolean }): Promise<void> {
  const pending = await pendingMigrations();
  if (!dryRun) await migrate(knownMigrations(), online ? "additive" : "none");
  const lines = pending.map((name) => `${dryRun ? "Would apply" : "Applied"} ${name}`);
  console.log(lines.join("\n") || "The stores are up to date.");
}

export const migrateCommand: Command = new Command("migrate")
  .description("bring the stores up to this version, as a start would; no server may be running")
  .option("--dry-run", "only list what is missing")
  .option("--online", "allow a running server, if all that is missing is additive")
  .action((options) => withStores(() => run(options), { migrate: false }));

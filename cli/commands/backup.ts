import { Command } from "commander";
import { type Manifest, readManifest } from "@/lib/operator/backup-files";
import { backUp } from "@/lib/operator/cross-tenant/backup";
import { checkRestorable, restore } from "@/lib/operator/cross-tenant/restore";
import { settings } from "@/lib/platform/config/settings";
import { keyById } from "@/lib/platform/crypto/keyring";
import { openDataFolder, replaceSecretKeys } from "@/server/supervisor/data-folder";
import { withStores } from "../with-stores";

function summaryOf({ postgres, clickhouse }: Manifest): string {
  return `${postgres.Organization} organizations, ${postgres.User} accounts and ${clickhouse.events} events`;
}

export const backupCommand: Command = new Command("backup")
  .description("copy everything into a new folder; the server may be running")
  .argument("<folder>")
  .action(async (folder: string) => {
    const generatedKeys =
      settings().SECRET_KEY.length === 0 ? openDataFolder(settings().DATA_DIR).secretKeys : undefined;
    const manifest = await withStores(() => backUp(folder, generatedKeys), { migrate: false });
    console.log(`Backed up ${summaryOf(manifest)} to ${folder}.`);
    console.log(
      generatedKeys
        ? "It holds the instance's secret keys: keep it private."
        : "Restoring it will need the same SECRET_KEY.",
    );
  });

export const restoreCommand: Command = new Command("restore")
  .description("load a backup into a new DATA_DIR or empty databases; no server may be running on them")
  .argument("<folder>")
  .action(async (folder: string) => {
    const manifest = readManifest(folder);
    const adoptedKeys = settings().SECRET_KEY.length === 0 ? manifest.secret_keys : undefined;
    async function load(): Promise<void> {
      if (!adoptedKeys && !keyById("encryption", manifest.key_id))
        throw new Error("Set SECRET_KEY to the value that this backup's instance had.");
      await checkRestorable(manifest);
      if (adoptedKeys) replaceSecretKeys(settings().DATA_DIR, adoptedKeys);
      await restore(folder, manifest);
    }
    await withStores(load, { join: false, migrate: false });
    console.log(`Restored ${summaryOf(manifest)}, as of ${manifest.created_at}.`);
  });

import { Command } from "commander";
import { reencrypt } from "@/lib/operator/cross-tenant/reencrypt";
import { settings } from "@/lib/platform/config/settings";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { openDataFolder, replaceSecretKeys } from "@/server/supervisor/data-folder";
import { withStores } from "../with-stores";

export const keysCommand: Command = new Command("keys").description("rotate the key that signs and encrypts");

keysCommand
  .command("rotate")
  .description("put a new key in front of the old ones, which go on reading what they wrote")
  .action(() => {
    const { SECRET_KEY, DATA_DIR } = settings();
    if (SECRET_KEY.length > 0)
      console.log(`Put this and a comma in front of SECRET_KEY on every host: ${randomSecret()}`);
    else replaceSecretKeys(DATA_DIR, [randomSecret(), ...openDataFolder(DATA_DIR).secretKeys]);
    console.log('Restart Gatehouse to use the new key, then run "gatehouse keys reencrypt".');
  });

keysCommand
  .command("reencrypt")
  .description("seal stored credentials again under the newest key; every process must have been restarted with it")
  .action(async () => console.log(`Sealed ${await withStores(reencrypt)} values again.`));

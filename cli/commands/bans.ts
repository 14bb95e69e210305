import { Command } from "commander";
import { liftInstanceBan, listInstanceBans } from "@/lib/shield/cross-tenant/instance-bans";
import { withStores } from "../with-stores";

export const bansCommand: Command = new Command("bans").description(
  "addresses that Gatehouse keeps out of its own pages and API",
);

bansCommand
  .command("list", { isDefault: true })
  .description("list them, with when each ban ends and why it was made")
  .action(async () => {
    const bans = await withStores(listInstanceBans);
    console.log(
      bans.map(({ address, expiresAt, reason }) => `${address}\t${expiresAt.toISOString()}\t${reason}`).join("\n") ||
        "Nobody is banned.",
    );
  });

bansCommand
  .command("lift <address>")
  .description("let one back in")
  .action(async (address: string) => {
    await withStores(() => liftInstanceBan(address));
    console.log(`Lifted the ban of ${address}.`);
  });

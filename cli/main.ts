import { Command } from "commander";
import { loadEnvFile } from "@/lib/platform/config/env-file";
import { messageOf } from "@/lib/platform/errors";

function loadCommands(name: string | undefined): Promise<Record<string, Command>> {
  // The supervisor lives as long as the instance, so it does not load what the other commands need.
  if (name === "start") return import("./commands/start");
  // A backup comes before an upgrade, when the new version's other packages may not be installed yet.
  if (name === "backup") return import("./commands/backup");
  return import("./commands");
}

const commands = await loadCommands(process.argv[2]);

const program = new Command("gatehouse").description("Web analytics, short links and scanner bans for teams");
for (const command of Object.values(commands)) program.addCommand(command);

try {
  // The demo must not take on the settings of a real instance.
  if (process.argv[2] !== "demo") for (const warning of loadEnvFile()) console.error(`gatehouse: ${warning}`);
  await program.parseAsync();
} catch (error) {
  console.error(`gatehouse: ${messageOf(error)}`);
  process.exitCode = 1;
}

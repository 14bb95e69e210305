import { Command } from "commander";
import { messageOf } from "@/lib/platform/errors";
import * as commands from "./commands";

const program = new Command("gatehouse").description("Web analytics, short links and scanner bans for teams");
for (const command of Object.values(commands)) program.addCommand(command);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`gatehouse: ${messageOf(error)}`);
  process.exitCode = 1;
}

import { Command } from "commander";
import { messageOf } from "@/lib/platform/errors";

// The supervisor lives as long as the instance, so it does not load what the other commands need.
const commands = await (process.argv[2] === "start" ? import("./commands/start") : import("./commands"));

const program = new Command("gatehouse").description("Web analytics, short links and scanner bans for teams");
for (const command of Object.values(commands)) program.addCommand(command);

try {
  await program.parseAsync();
} catch (error) {
  console.error(`gatehouse: ${messageOf(error)}`);
  process.exitCode = 1;
}

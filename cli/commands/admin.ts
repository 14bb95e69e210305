import { Command } from "commander";
import { bootstrap } from "@/lib/organizations/system/bootstrap";
import { withStores } from "../with-stores";

export const adminCommand: Command = new Command("admin").description(
  "operator tasks; these work beside a running server",
);

adminCommand
  .command("bootstrap")
  .description("create a user, an organization and an API key of all scopes, and print them as JSON")
  .requiredOption("--email <address>")
  .requiredOption("--password <password>")
  .requiredOption("--org <name>")
  .action(async (options) => console.log(JSON.stringify(await withStores(() => bootstrap(options)))));

import { Command } from "commander";
import { endSessionsOf, removeSecondFactorsOf, setPasswordOf } from "@/lib/accounts/cross-tenant/operator-resets";
import { listStreams } from "@/lib/audit/cross-tenant/list-streams";
import { anchorSchema, verifyStream } from "@/lib/audit/verify-stream";
import { listOperators, setOperator } from "@/lib/operator/cross-tenant/name-operators";
import { bootstrap } from "@/lib/organizations/cross-tenant/bootstrap";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { parseOrRefuse } from "@/lib/platform/errors";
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

adminCommand
  .command("add-operator")
  .description("let an account use the operator's console")
  .requiredOption("--email <address>")
  .action(async ({ email }) => {
    const { hasSecondFactor } = await withStores(() => setOperator(email, true));
    const first = hasSecondFactor ? "" : " Their account needs a second factor first.";
    console.log(`${email} can now open /admin.${first}`);
  });

adminCommand
  .command("remove-operator")
  .description("take the operator's console away from an account")
  .requiredOption("--email <address>")
  .action(async ({ email }) => {
    await withStores(() => setOperator(email, false));
    console.log(`${email} is no operator.`);
  });

adminCommand
  .command("list-operators")
  .description("list the accounts that may use the operator's console")
  .action(async () => {
    const operators = await withStores(listOperators);
    const lines = operators.map(({ email, hasSecondFactor }) => email + (hasSecondFactor ? "" : "\tno second factor"));
    console.log(lines.join("\n") || "There are no operators.");
  });

adminCommand
  .command("reset-password")
  .description("set an account's password and end its sessions")
  .requiredOption("--email <address>")
  .option("--password <password>", "left out, a random one is made and printed")
  .action(async ({ email, password }) => {
    const chosen = password ?? randomSecret(18);
    await withStores(() => setPasswordOf(email, chosen));
    console.log(password ? "The password has been changed." : `The new password is ${chosen}`);
  });

adminCommand
  .command("reset-two-factor")
  .description("remove an account's authenticator app, passkeys and backup codes, and end its sessions")
  .requiredOption("--email <address>")
  .action(async ({ email }) => {
    await withStores(() => removeSecondFactorsOf(email));
    console.log("The second factors have been removed.");
  });

adminCommand
  .command("end-sessions")
  .description("sign an account out everywhere")
  .requiredOption("--email <address>")
  .action(async ({ email }) => {
    await withStores(() => endSessionsOf(email));
    console.log("The sessions have been ended.");
  });

adminCommand
  .command("verify-audit")
  .description("check audit chains, print a line of JSON for each, and exit with 1 if any is broken")
  .option("--org <slug>", "left out, every organization and account is checked")
  .option("--head <head>", "the head of an earlier verification, which the organization's log must still contain")
  .action(({ org, head }) =>
    withStores(async () => {
      if (head && !org) throw new Error("--head needs --org.");
      for (const { id, name } of await listStreams(org)) {
        const verification = await verifyStream(id, parseOrRefuse(anchorSchema.optional(), head));
        console.log(JSON.stringify({ stream: name, ...verification }));
        if (!verification.valid) process.exitCode = 1;
      }
    }),
  );

#!/usr/bin/env node
import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { connect } from "../server/connection";
import { keepDenyList } from "./deny-list";
import { FEATURES, install } from "./install/install";
import { vendorSdk } from "./install/vendor";
import { shipLogs } from "./ship-logs";
import { syncWaf } from "./waf/sync-waf";

const USAGE = `Usage: gatehouse-sdk <command> [--url URL] [--domain SITE]

  install [--dry-run] [--no-install] ${FEATURES.map(({ name }) => `[--no-${name}]`).join(" ")}
      Wires the Next.js app in this folder to Gatehouse.
  add, upgrade [--dry-run] [--no-install]
      Saves the server's SDK in vendor/, and makes the app in this folder depend on it.
  logs FILE [--follow] [--state FILE]
      Sends an access log to the shield, from where it last stopped.
  bans FILE [--follow] [--every SECONDS] [-- PROGRAM ARGUMENTS]
      Writes the site's bans as nginx deny lines, and runs the program when they have changed.
  waf sync [--dry-run] [--force]
      Has Cloudflare block the paths that the Next.js app in this folder does not have.

GATEHOUSE_URL, GATEHOUSE_DOMAIN and GATEHOUSE_API_KEY are read from the environment, .env.local or .env.`;

async function main(): Promise<void> {
  const flag = { type: "boolean" } as const;
  const text = { type: "string" } as const;
  const omissions = Object.fromEntries(FEATURES.map(({ name }) => [`no-${name}`, flag]));
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      ...omissions,
      url: text,
      domain: text,
      state: text,
      every: text,
      "dry-run": flag,
      "no-install": flag,
      follow: flag,
      force: flag,
      help: flag,
    },
  });
  for (const file of [".env.local", ".env"]) if (existsSync(file)) process.loadEnvFile(file);
  const connection = connect({ url: values.url, domain: values.domain, timeoutMs: 60_000 });
  const [command, subject, ...reload] = positionals;
  const dryRun = Boolean(values["dry-run"]);

  if (command === "install") {
    const features = FEATURES.filter(({ name }) => !(`no-${name}` in values));
    return install(connection, features, { dryRun, installsPackage: !values["no-install"] });
  }
  if (command === "add" || command === "upgrade")
    return vendorSdk(connection.setting("url"), { dryRun, installsPackage: !values["no-install"] });
  if (command === "logs" && subject)
    return shipLogs(connection, subject, { follow: Boolean(values.follow), stateFile: values.state });
  if (command === "bans" && subject)
    return keepDenyList(connection, subject, {
      follow: Boolean(values.follow),
      everySeconds: Number(values.every ?? 10),
      reload,
    });
  if (command === "waf" && subject === "sync") return syncWaf(connection, { dryRun, force: Boolean(values.force) });
  console.log(USAGE);
  process.exitCode = values.help ? 0 : 1;
}

main().catch((error: Error) => {
  console.error(`gatehouse-sdk: ${error.message}`);
  process.exitCode = 1;
});

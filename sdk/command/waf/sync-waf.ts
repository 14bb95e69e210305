import { existsSync, readFileSync } from "node:fs";
import { type Connection, sitePath } from "../../server/connection";
import { openProject } from "../next-project";
import { readRoutes } from "./next-routes";

export const WAF_SETTINGS_FILE = "gatehouse.waf.json";

interface PushResult {
  expression: string;
  changed: boolean;
  pushed: boolean;
  would_block: { path: string; requests: number }[];
}

export async function syncWaf(
  connection: Connection,
  { dryRun, force }: { dryRun: boolean; force: boolean },
): Promise<void> {
  const settings = existsSync(WAF_SETTINGS_FILE) ? JSON.parse(readFileSync(WAF_SETTINGS_FILE, "utf8")) : {};
  const routes = await readRoutes(openProject(), settings);
  if (routes.includes("/*")) {
    throw new Error(
      `A route at the top level is dynamic, so every path may exist and none can be blocked. If it is a locale, list "locales" in ${WAF_SETTINGS_FILE}.`,
    );
  }
  const result = await connection.call<PushResult>("PUT", sitePath(connection, "/shield/routes"), {
    routes,
    dry_run: dryRun,
    force,
  });
  if (dryRun) console.log(`${result.expression}\n`);
  for (const { path, requests } of result.would_block)
    console.log(`Blocks ${path}, which was served ${requests} times this week.`);
  if (result.pushed) console.log(`Pushed ${routes.length} routes.`);
  else console.log(result.changed ? `Would push ${routes.length} routes.` : "The routes have not changed.");
}

import { openAsBlob } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { Command, Option } from "commander";
import { describeResult } from "@/lib/imports/describe-result";
import type { ImportView } from "@/lib/imports/import-schema";
import { settings } from "@/lib/platform/config/settings";
import { MINUTE } from "@/lib/platform/durations";

interface Options {
  url?: string;
  key: string;
  site?: string;
  links?: boolean;
  ga4?: string;
  from?: string;
  to?: string;
  domain?: string;
  columns?: string;
  encoding?: string;
  dateOrder?: string;
}

const POLL_INTERVAL_MS = 500;
/** An import goes on across a restart of the server, so waiting for it does too. */
const PATIENCE = 2 * MINUTE;
const BAR_WIDTH = 30;

class Unreachable extends Error {}

async function call({ url = settings().BASE_URL, key }: Options, route: string, body?: BodyInit): Promise<ImportView> {
  // To be able to follow a redirect, fetch would keep a copy of the whole upload in memory.
  const streaming = { redirect: "error", window: null } as const;
  const request = { ...streaming, method: body ? "POST" : "GET", body, headers: { authorization: `Bearer ${key}` } };
  const response = await fetch(new URL(`/api/v1/${route}`, url), request).catch(() => undefined);
  const answer = await response?.json().catch(() => undefined);
  if (response?.ok && answer) return answer;
  const message = answer?.error?.message ?? `Gatehouse at ${url} does not answer.`;
  throw response && response.status < 500 && response.status !== 429 ? new Error(message) : new Unreachable(message);
}

async function formOf(files: string[], { domain, columns, encoding, dateOrder }: Options): Promise<FormData> {
  const form = new FormData();
  for (const [name, value] of Object.entries({ domain, columns, encoding, date_order: dateOrder })) {
    if (value) form.append(name, value);
  }
  for (const file of files) form.append("file", await openAsBlob(file), path.basename(file));
  return form;
}

async function start(files: string[], options: Options): Promise<ImportView> {
  const { site, links, ga4, from, to } = options;
  if (!site && !links) throw new Error("Say where the data goes, with --site or --links.");
  for (const file of files) {
    if (!(await stat(file).catch(() => undefined))?.isFile()) throw new Error(`${file} is not a file.`);
  }
  const route = site ? `sites/${encodeURIComponent(site)}/imports` : "links/import";
  if (!ga4) return call(options, route, await formOf(files, options));
  const credentials = await readFile(files[0] ?? "", "utf8");
  return call(
    options,
    `${route}/ga4`,
    JSON.stringify({ property_id: ga4, credentials, start_date: from, end_date: to }),
  );
}

function barOf({ progress, rows, notes, finished_at }: ImportView): string {
  const bar = "#".repeat(Math.floor((progress * BAR_WIDTH) / 100)).padEnd(BAR_WIDTH, "-");
  const why = finished_at ? "" : notes.join(" ");
  return `[${bar}] ${String(progress).padStart(3)}% ${rows.toLocaleString("en")} rows ${why}`.trimEnd();
}

/** The bar is redrawn on a terminal, and gets a line for each change in a log. */
async function waitFor(started: ImportView, options: Options): Promise<ImportView> {
  const { stderr } = process;
  let [view, shown, heardAt] = [started, "", Date.now()];
  for (;;) {
    const bar = barOf(view);
    if (bar !== shown) stderr.write(stderr.isTTY ? `\r\x1b[K${bar.slice(0, stderr.columns - 1)}` : `${bar}\n`);
    shown = bar;
    if (view.finished_at) break;
    await pause(POLL_INTERVAL_MS);
    try {
      view = await call(options, `imports/${view.id}`);
      heardAt = Date.now();
    } catch (error) {
      if (!(error instanceof Unreachable) || Date.now() - heardAt > PATIENCE) throw error;
    }
  }
  if (stderr.isTTY) stderr.write("\n");
  return view;
}

async function importFiles(files: string[], options: Options): Promise<void> {
  const started = await start(files, options);
  console.error(`Started import ${started.id} (${started.label}). It goes on if you stop waiting.`);
  const view = await waitFor(started, options);
  // Messages quote the files, whose text must not drive the terminal.
  const result = describeResult(view).map((line) => line.replace(/\p{Cc}/gu, " "));
  if (view.status === "failed") throw new Error(result.join("\n"));
  console.log(result.join("\n"));
}

export const importCommand: Command = new Command("import")
  .description("import a site's history or short links into a running Gatehouse, and wait for the result")
  .argument("<files...>", "an export as a ZIP or CSV files; with --ga4, the credentials as JSON")
  .option("--site <domain>", "the site that gets the history")
  .addOption(new Option("--links", "import short links").conflicts(["site", "ga4"]))
  .option("--ga4 <property>", "fetch this Google Analytics 4 property")
  .option("--from <date>", "with --ga4, the first day")
  .option("--to <date>", "with --ga4, the last day")
  .option("--domain <host>", "with --links, the domain of those that name none")
  .option("--columns <json>", 'with --links, the column for each field, such as {"url":"Target"}')
  .option("--encoding <name>", "for a file that is not Unicode, such as windows-1251")
  .addOption(new Option("--date-order <order>", "for dates such as 01/02/2024").choices(["dmy", "mdy"]))
  .addOption(new Option("--url <url>", "the server; BASE_URL by default").env("GATEHOUSE_URL"))
  .addOption(new Option("--key <key>", "an API key").env("GATEHOUSE_API_KEY").makeOptionMandatory())
  .action(importFiles);

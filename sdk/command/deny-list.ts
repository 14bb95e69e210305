import { execFile } from "node:child_process";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { promisify } from "node:util";
import { type Connection, sitePath } from "../server/connection";
import type { Feed } from "../server/shield";
import { createTroubles } from "./troubles";

const ADDRESS = /^[\da-f.:]+(\/\d+)?$/;
const STORED_BAN = /^deny (\S+); # until (\S+)$/gm;

type Bans = Feed["bans"];

/** Each line says when it ends, so that bans still expire while Gatehouse cannot be asked. */
function render(bans: Bans): string {
  const current = bans.filter((ban) => !ban.spares_customer && Date.parse(ban.expires_at) > Date.now());
  return current
    .map(({ address, expires_at }) => `deny ${address}; # until ${new Date(expires_at).toISOString()}\n`)
    .join("");
}

function bansIn(text: string): Bans {
  return [...text.matchAll(STORED_BAN)].map(([, address = "", expires_at = ""]) => ({ address, expires_at }));
}

async function fetchBans(connection: Connection): Promise<Bans> {
  const { bans } = await connection.call<Partial<Feed>>("GET", sitePath(connection, "/bans/feed"));
  // Whatever is written here, nginx reads as its configuration.
  if (!Array.isArray(bans) || !bans.every(({ address }) => ADDRESS.test(address)))
    throw new Error("The answer is no ban feed.");
  return bans;
}

interface DenyOptions {
  follow: boolean;
  everySeconds: number;
  /** A program and its arguments, run whenever the file has changed. */
  reload: string[];
}

/** Keeps a file of nginx `deny` lines in step with the site's bans. No failure ever empties or damages it. */
export async function keepDenyList(
  connection: Connection,
  file: string,
  { follow, everySeconds, reload }: DenyOptions,
): Promise<void> {
  if (!(everySeconds > 0)) throw new Error("--every takes a number of seconds.");
  const [program, ...programArguments] = reload;
  const troubles = createTroubles();
  // An earlier run may have been stopped between writing and reloading.
  let needsReload = follow;

  async function apply(bans: Bans): Promise<void> {
    const text = render(bans);
    if (!existsSync(file) || readFileSync(file, "utf8") !== text) {
      writeFileSync(`${file}.new`, text);
      renameSync(`${file}.new`, file);
      console.log(`${file} now has ${bansIn(text).length} bans.`);
      needsReload = true;
    }
    if (needsReload && program) await promisify(execFile)(program, programArguments, { timeout: 60_000 });
    needsReload = false;
  }

  async function update(): Promise<void> {
    const bans = await fetchBans(connection).catch(async (error: Error) => {
      await apply(existsSync(file) ? bansIn(readFileSync(file, "utf8")) : []);
      throw new Error(`The bans could not be fetched, so those in ${file} stay until they end. ${error.message}`);
    });
    await apply(bans);
    troubles.resolve("The bans are up to date again.");
  }

  if (!follow) return update();
  for (;;) {
    await update().catch((error: Error) => troubles.report(error.message));
    await pause(everySeconds * 1000);
  }
}

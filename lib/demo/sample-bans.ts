import { Readable } from "node:stream";
import { ago, DAY, SECOND } from "@/lib/platform/durations";
import { type Caller, NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { addBans } from "@/lib/shield/bans/change-bans";
import { createBan } from "@/lib/shield/bans/create-ban";
import { ingestLogs } from "@/lib/shield/ingest-logs";
import { findShield } from "@/lib/shield/shield-of";
import { updateShield } from "@/lib/shield/shield-settings";
import { between } from "./chance";
import { MAIN_DOMAIN } from "./sample-sites";
import { type Episode, transactAs } from "./story";

/** Reserved for documentation, so that no sample ban names a real machine. */
export const SAMPLE_RANGES = "192.0.2.0/24,203.0.113.0/24,2001:db8::/32";

const SCANNERS = ["203.0.113.7", "203.0.113.58", "203.0.113.141", "2001:db8:1:2::9"];
export const PROBES =
  "/.env /.git/config /wp-login.php /.aws/credentials /.env.production /xmlrpc.php /backup.sql /.ssh/id_rsa".split(" ");

/** In the combined log format. */
function logLine(address: string, path: string, time: Date): string {
  const [, day, month, year, clock] = time.toUTCString().split(" ");
  return `${address} - - [${day}/${month}/${year}:${clock} +0000] "GET ${path} HTTP/1.1" 404 153 "-" "sample-scanner"\n`;
}

/** The rules judge only today's lines, so the bans of earlier days are written as they would have made them. */
function pastBan(daysAgo: number, number: number): Episode {
  function act(caller: Caller, createdAt: Date): Promise<unknown> {
    const probes = PROBES.slice(0, between(5, PROBES.length));
    const evidence = probes.map((path) => ({
      time: createdAt.toISOString(),
      status: 404,
      request: `GET ${path}`,
      user_agent: "sample-scanner",
    }));
    const ban = {
      address: `203.0.113.${150 + number}`,
      action: "challenge",
      source: "rule",
      reason: `Sample: ${probes.length} suspicious requests within a minute`,
      evidence,
      createdAt,
      expiresAt: new Date(createdAt.getTime() + DAY),
    } as const;
    const system = { ...caller, actor: SYSTEM_ACTOR, origin: { ...NO_ORIGIN, madeAt: createdAt } };
    return transactAs(system)(async (unit) => addBans(unit, await findShield({ ...unit, caller }, MAIN_DOMAIN), [ban]));
  }
  return { daysAgo, by: "admin", act };
}

export function shieldEpisodes(): Episode[] {
  const byHand = { domain: MAIN_DOMAIN, address: "192.0.2.0/28", reason: "Sample: a scanner that changes its address" };
  return [
    { daysAgo: 45, by: "admin", act: (caller) => updateShield(caller, { domain: MAIN_DOMAIN, mode: "enforce" }) },
    ...Array.from({ length: 48 }, (_, number) => pastBan(between(2, 44), number)),
    { daysAgo: 0, by: "admin", act: (caller) => createBan(caller, byHand) },
  ];
}

/** An access log for the rules to judge. A site that enforces them bans its scanners, and another only lists them. */
export async function sendSampleLogs(caller: Caller): Promise<void> {
  const lines = SCANNERS.flatMap((address, number) =>
    PROBES.slice(0, PROBES.length - number).map((path, index) =>
      logLine(address, path, ago((600 - 90 * number - index) * SECOND)),
    ),
  );
  for (const domain of [MAIN_DOMAIN, "example.org"]) {
    await ingestLogs(caller, { domain, log: Readable.from([Buffer.from(lines.join(""))]) });
  }
}

import { Readable } from "node:stream";
import { ago, SECOND } from "@/lib/platform/durations";
import type { Caller } from "@/lib/platform/operations/caller";
import { createBan } from "@/lib/shield/bans/create-ban";
import { ingestLogs } from "@/lib/shield/ingest-logs";
import { MAIN_DOMAIN } from "./sample-sites";

/** Reserved for documentation, so that no sample ban names a real machine. */
export const SAMPLE_RANGES = "192.0.2.0/24,203.0.113.0/24,2001:db8::/32";

const SCANNERS = ["203.0.113.7", "203.0.113.58", "203.0.113.141", "2001:db8:1:2::9"];
const PROBES =
  "/.env /.git/config /wp-login.php /.aws/credentials /.env.production /xmlrpc.php /backup.sql /.ssh/id_rsa".split(" ");

/** In the combined log format. */
function logLine(address: string, path: string, time: Date): string {
  const [, day, month, year, clock] = time.toUTCString().split(" ");
  return `${address} - - [${day}/${month}/${year}:${clock} +0000] "GET ${path} HTTP/1.1" 404 153 "-" "sample-scanner"\n`;
}

/** An access log for the rules to judge, and one ban made by a member. */
export async function addSampleBans(caller: Caller): Promise<void> {
  const lines = SCANNERS.flatMap((address, number) =>
    PROBES.slice(0, PROBES.length - number).map((path, index) =>
      logLine(address, path, ago((600 - 90 * number - index) * SECOND)),
    ),
  );
  await ingestLogs(caller, { domain: MAIN_DOMAIN, log: Readable.from([Buffer.from(lines.join(""))]) });
  await createBan(caller, {
    domain: MAIN_DOMAIN,
    address: "192.0.2.0/28",
    reason: "Sample: a scanner that changes its address",
  });
}

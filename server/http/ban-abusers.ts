import { failedSignIns } from "@/lib/accounts/failed-sign-ins";
import { appHostname } from "@/lib/links/short-url";
import { AppError } from "@/lib/platform/errors";
import { log } from "@/lib/platform/monitoring/log";
import { type Address, parseAddress } from "@/lib/platform/network/address";
import type { Stoppable } from "@/lib/platform/process/loop";
import { storableText } from "@/lib/platform/text/user-text";
import { isBannedFromInstance, strikeAgainst } from "@/lib/shield/cross-tenant/instance-bans";
import { classify, hostsUnder } from "@/lib/shield/detect/classify";
import { FAMILY_LABELS } from "@/lib/shield/detect/families";
import { type Exchange, headerOf } from "./exchange";

/** Strikes are written one at a time, so that a flood uses one database connection. Past this many, they are dropped. */
const MAX_WAITING = 500;
let writing = Promise.resolve();
let waiting = 0;

function strike(address: Address, offence: Parameters<typeof strikeAgainst>[1]): void {
  if (waiting >= MAX_WAITING) return;
  waiting++;
  writing = writing
    .then(() => strikeAgainst(address, offence))
    .catch((error) => log().warn({ err: error }, "a strike against an address could not be recorded"))
    .finally(() => waiting--);
}

/**
 * Counts a rate-limited request, or a probe for a well-known file, against its address. The query string is ignored,
 * because an innocent dashboard filter may name the same paths that scanners ask for.
 */
function countOffence({ request, response, path, client }: Exchange): void {
  if (response.statusCode < 300) return;
  if (response.statusCode === 429) {
    strike(client.address, { kind: "rate_limited", path: "", status: 429 });
    return;
  }
  const labels = {
    fetchSite: headerOf(request, "sec-fetch-site"),
    fetchDest: headerOf(request, "sec-fetch-dest"),
    referer: request.headers.referer,
  };
  // Unknown paths redirect to the sign-in page, so redirects are judged as if they were 404s.
  const logged = {
    ...labels,
    method: request.method ?? "",
    target: path,
    status: 404,
    userAgent: request.headers["user-agent"],
  };
  const found = classify(logged, {
    isOwnHost: hostsUnder([appHostname()]),
    ignoredPaths: ["/api/v"],
    disabledFamilies: [],
  });
  if (found && found.kind in FAMILY_LABELS)
    strike(client.address, { kind: found.kind, path: storableText(found.path.slice(0, 200)), status: 404 });
}

/** For pages and the API. Events and links are a tenant's, and only the tenant's own bans apply to them. */
export async function refuseBannedAddress(exchange: Exchange): Promise<void> {
  if (await isBannedFromInstance(exchange.client.address))
    throw new AppError("forbidden", "This address is banned for a while.");
  exchange.response.once("finish", () => countOffence(exchange));
}

export function watchFailedSignIns(): Stoppable {
  function onFailure(text: string | null): void {
    const address = parseAddress(text ?? "");
    if (address) strike(address, { kind: "failed_sign_in", path: "", status: 401 });
  }
  failedSignIns().on("failure", onFailure);
  return {
    stop(): Promise<void> {
      failedSignIns().off("failure", onFailure);
      return writing;
    },
  };
}

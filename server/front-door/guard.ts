import { appHostname } from "@/lib/links/short-url";
import { AppError } from "@/lib/platform/errors";
import { log } from "@/lib/platform/log";
import type { Stoppable } from "@/lib/platform/loop";
import { misconduct } from "@/lib/platform/misconduct";
import { type Address, parseAddress } from "@/lib/platform/network/address";
import { storableText } from "@/lib/platform/text";
import { classify } from "@/lib/shield/detect/classify";
import { FAMILY_LABELS } from "@/lib/shield/detect/families";
import { isShutOut, strikeAgainst } from "@/lib/shield/system/guard";
import { type Exchange, headerOf } from "./exchange";

/** Strikes are written one at a time, and a flood past this many is not worth a database connection each. */
const MAX_WAITING = 500;
let writing = Promise.resolve();
let waiting = 0;

function strike(address: Address, offence: Parameters<typeof strikeAgainst>[1]): void {
  if (waiting >= MAX_WAITING) return;
  waiting++;
  writing = writing
    .then(() => strikeAgainst(address, offence))
    .catch((error) => log().warn({ err: error }, "the guard could not record a strike"))
    .finally(() => waiting--);
}

/** The query is left out: a dashboard's filters may quote any path that a scanner has asked a site for. */
function judgeAnswer({ request, response, path, client }: Exchange): void {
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
  // An unknown path answers with a redirect to sign-in, which for a probe is as good as a 404.
  const logged = {
    ...labels,
    time: Date.now(),
    hops: "",
    method: request.method ?? "",
    target: path,
    status: 404,
    userAgent: request.headers["user-agent"],
  };
  const found = classify(logged, { domain: appHostname(), ignoredPaths: ["/api/v"], disabledFamilies: [] });
  if (found && found.kind in FAMILY_LABELS)
    strike(client.address, { kind: found.kind, path: storableText(found.path.slice(0, 200)), status: 404 });
}

/** For pages and the API. Events and links are a tenant's, and only the tenant's own bans apply to them. */
export async function guard(exchange: Exchange): Promise<void> {
  if (await isShutOut(exchange.client.address)) throw new AppError("forbidden", "This address is banned for a while.");
  exchange.response.once("finish", () => judgeAnswer(exchange));
}

export function startGuard(): Stoppable {
  function onFailure(text: string | null): void {
    const address = parseAddress(text ?? "");
    if (address) strike(address, { kind: "failed_sign_in", path: "", status: 401 });
  }
  misconduct().on("failed_sign_in", onFailure);
  return {
    stop(): Promise<void> {
      misconduct().off("failed_sign_in", onFailure);
      return writing;
    },
  };
}

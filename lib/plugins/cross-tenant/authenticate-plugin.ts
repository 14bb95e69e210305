import { authenticateApiKey } from "@/lib/organizations/cross-tenant/authenticate-api-key";
import { AppError, isAppError } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import type { Capabilities } from "../capabilities-schema";
import { FEATURES } from "../capabilities-schema";

/** The token is the password of HTTP Basic, whatever the user name, or the whole of it. An ordinary API key is taken too. */
export async function authenticatePlugin(headers: Headers): Promise<Caller> {
  const authorization = headers.get("authorization") ?? "";
  const encoded = /^Basic\s+(\S+)$/i.exec(authorization)?.[1];
  if (encoded)
    return authenticateApiKey(
      headers,
      Buffer.from(encoded, "base64")
        .toString()
        .replace(/^[^:]*:/, ""),
    );
  if (authorization || headers.has("x-api-key")) return authenticateApiKey(headers);
  throw new AppError("unauthorized", "Send a plugin token as the password of HTTP Basic.");
}

/** Answers anybody. Without a good token, it says that nothing is available. */
export async function capabilitiesOf(headers: Headers): Promise<Capabilities> {
  const caller = await authenticatePlugin(headers).catch((error) => {
    if (!isAppError(error, "unauthorized") && !isAppError(error, "forbidden")) throw error;
  });
  const id = caller?.key?.siteId;
  const site =
    caller && id
      ? await scopedTransaction({ organizationId: caller.organizationId }, (db) =>
          db.site.findUnique({ where: { id } }),
        )
      : null;
  const authorized = site !== null;
  return {
    authorized,
    data_domain: site?.domain ?? null,
    features: Object.fromEntries(FEATURES.map((name) => [name, authorized])),
  };
}

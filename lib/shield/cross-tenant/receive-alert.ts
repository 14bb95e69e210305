import { createHmac } from "node:crypto";
import { z } from "zod";
import { decrypt, hashSecret, secretsMatch } from "@/lib/platform/crypto/secrets";
import { DAY, fromNow } from "@/lib/platform/durations";
import { AppError, parseOrRefuse } from "@/lib/platform/errors";
import { parseJsonObject } from "@/lib/platform/http/read-body";
import { type Origin, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { normalizeDomain } from "@/lib/sites/domain";
import { addBans, liftBans } from "../bans/change-bans";
import { bannableAddress } from "../bans/create-ban";
import { lockShield, type SiteShield } from "../shield-of";

const alertSchema = z.object({ ip: z.string().max(100), was_user: z.boolean().nullish() });

const UNANSWERED = { action: "challenge", reason: "Unusual sign-in, not yet confirmed", days: 1 } as const;
const DISOWNED = { action: "block", reason: "The account's owner says that this was not them", days: 7 } as const;

/** An unknown site, a site without a secret and a wrong signature all look alike. */
async function signedShield(domain: string, body: Buffer, signature: string): Promise<SiteShield> {
  const shield = await crossTenantDatabase().shield.findFirst({
    where: { site: { domain: normalizeDomain(domain), organization: { deletedAt: null, suspension: null } } },
    include: { site: true },
  });
  const expected =
    shield?.alertSecret && createHmac("sha512", decrypt(shield.alertSecret, shield.siteId)).update(body).digest("hex");
  if (!shield || !expected || !secretsMatch(signature.toLowerCase(), expected))
    throw new AppError("unauthorized", "X-Signature must be the body's HMAC-SHA512, in hex.");
  return shield;
}

/** Acts on an account-takeover alert: unanswered challenges, "not me" blocks, and "it was me" lifts what alerts had banned. */
export async function receiveAlert(
  domain: string,
  body: Buffer,
  signature: string,
  origin: Origin,
): Promise<{ address: string; result: string }> {
  const shield = await signedShield(domain, body, signature);
  const { ip, was_user } = parseOrRefuse(alertSchema, parseJsonObject(body.toString()));
  const address = await bannableAddress(shield, ip);
  const transact = transactor({ organizationId: shield.organizationId }, { actor: SYSTEM_ACTOR, origin });
  const result = await transact(async (unit) => {
    await lockShield(unit.db, shield);
    if (was_user)
      return (await liftBans(unit, shield, { address, source: "alert" })).length > 0 ? "lifted" : "unchanged";
    const alertHash = hashSecret(body.toString());
    if (
      (await unit.db.ban.count({
        where: { siteId: shield.siteId, address, alertHash, expiresAt: { gt: new Date() } },
      })) > 0
    )
      return "unchanged";
    const { days, ...ban } = was_user === false ? DISOWNED : UNANSWERED;
    await addBans(unit, shield, [{ ...ban, address, alertHash, source: "alert", expiresAt: fromNow(days * DAY) }]);
    return ban.action;
  });
  return { address, result };
}

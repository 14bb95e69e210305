import { z } from "zod";
import { DAY, fromNow } from "@/lib/platform/durations";
import { fieldError } from "@/lib/platform/errors";
import { parseAddressRange } from "@/lib/platform/network/address";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { timeInput } from "@/lib/platform/operations/time-input";
import type { Shield } from "@/lib/platform/prisma/client";
import { BanAction } from "@/lib/platform/prisma/enums";
import { labelSchema } from "@/lib/platform/text/user-text";
import { canonicalBan } from "../address-policy";
import { findShield, policyOf, requireReachOverAllSites } from "../shield-of";
import { banSchema, presentBan } from "./ban-schema";
import { addBans } from "./change-bans";

const WIDEST_PREFIX = { ipv4: 8, ipv6: 16 };

/** The canonical form of an address or range that may be banned. Throws, saying why, for any other. */
export async function bannableAddress(shield: Shield, text: string): Promise<string> {
  const given = parseAddressRange(text);
  const address = given && canonicalBan(given);
  const range = address && parseAddressRange(address);
  if (!range) throw fieldError("invalid", "address", "Enter an IP address or a CIDR range.");
  const widest = WIDEST_PREFIX[range[0].kind()];
  const protection = range[1] < widest ? `it is wider than /${widest}` : (await policyOf(shield)).protectionOf(range);
  if (protection) throw fieldError("invalid", "address", `${address} cannot be banned: ${protection}.`);
  return address;
}

export const createBan = defineOperation({
  name: "bans.create",
  summary: "Ban an address or a range from a site. It takes effect even while the site only observes.",
  permission: "shield:write",
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    address: z.string().max(100),
    reason: labelSchema(300).nullish(),
    action: z.enum(BanAction).optional().describe("The site's own when absent."),
    all_sites: z
      .boolean()
      .default(false)
      .describe("Also bans it from the organization's other sites, present and future."),
    expires_at: timeInput
      .refine((text) => new Date(text) > new Date(), "Must be in the future")
      .nullish()
      .describe("In 30 days when absent."),
  }),
  output: banSchema,
  async run({ caller, ...unit }, { domain, address, reason, action, expires_at, all_sites }) {
    const shield = await findShield({ ...unit, caller }, domain);
    if (all_sites) requireReachOverAllSites(caller);
    const [ban] = await addBans(unit, shield, [
      {
        address: await bannableAddress(shield, address),
        source: "manual",
        allSites: all_sites,
        reason: reason ?? "Banned by hand",
        action: action ?? shield.action,
        expiresAt: expires_at ?? fromNow(30 * DAY),
      },
    ]);
    if (!ban) throw new Error("The ban was not stored.");
    return presentBan(ban, shield);
  },
});

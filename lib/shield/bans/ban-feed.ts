import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { BanAction } from "@/lib/platform/prisma/enums";
import { findShield, policyOf } from "../shield-of";
import { fetchBans } from "./bans-on-site";

const feedSchema = z.object({
  bans: z.array(
    z.object({
      address: z.string(),
      action: z.enum(BanAction),
      expires_at: z.iso.datetime(),
      spares_customer: z
        .literal(true)
        .optional()
        .describe("Challenge this address or let it pass, but do not block it."),
    }),
  ),
  trusted_proxies: z
    .array(z.string())
    .describe("The ranges to pass over when reading a forwarding header from the right."),
});

export const getBanFeed = defineOperation({
  name: "bans.feed",
  summary: "Every address that is banned from a site right now: as JSON, a plain list, or nginx deny lines.",
  permission: "shield:read",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string(), format: z.enum(["json", "plain", "nginx"]).default("json") }),
  output: feedSchema,
  async run(context, { domain }) {
    const shield = await findShield(context, domain);
    const byEnd = (await fetchBans(context, shield)).sort(
      (a, b) => a.address.localeCompare(b.address) || +a.expiresAt - +b.expiresAt,
    );
    const longest = new Map(byEnd.map((ban) => [`${ban.address} ${ban.action} ${ban.sparesCustomer}`, ban]));
    return {
      trusted_proxies: (await policyOf(shield)).trusted.map(([start, prefix]) => `${start}/${prefix}`),
      bans: [...longest.values()].map(({ address, action, expiresAt, sparesCustomer }) => ({
        address,
        action,
        expires_at: expiresAt.toISOString(),
        spares_customer: sparesCustomer || undefined,
      })),
    };
  },
});

export function feedResponse(feed: z.output<typeof feedSchema>, format: string | null): Response {
  if (format !== "plain" && format !== "nginx") return Response.json(feed);
  // These two formats can only block.
  const blockable = feed.bans.filter(({ spares_customer }) => !spares_customer);
  const addresses = [...new Set(blockable.map(({ address }) => address))];
  return new Response(
    addresses.map((address) => (format === "nginx" ? `deny ${address};\n` : `${address}\n`)).join(""),
  );
}

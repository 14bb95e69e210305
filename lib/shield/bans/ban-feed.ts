import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { BanAction } from "@/lib/platform/prisma/enums";
import { findShield, policyOf } from "../shield-of";
import { effectiveBans } from "./ban-schema";

const feedSchema = z.object({
  bans: z.array(z.object({ address: z.string(), action: z.enum(BanAction), expires_at: z.iso.datetime() })),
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
    const { siteId } = shield;
    const bans = await context.db.ban.groupBy({
      by: ["address", "action"],
      where: { ...effectiveBans(), siteId },
      _max: { expiresAt: true },
      orderBy: { address: "asc" },
    });
    return {
      trusted_proxies: (await policyOf(shield)).trusted.map(([start, prefix]) => `${start}/${prefix}`),
      bans: bans.map(({ address, action, _max }) => ({
        address,
        action,
        expires_at: new Date(_max.expiresAt ?? 0).toISOString(),
      })),
    };
  },
});

export function feedResponse(feed: z.output<typeof feedSchema>, format: string | null): Response {
  if (format !== "plain" && format !== "nginx") return Response.json(feed);
  const addresses = [...new Set(feed.bans.map(({ address }) => address))];
  return new Response(
    addresses.map((address) => (format === "nginx" ? `deny ${address};\n` : `${address}\n`)).join(""),
  );
}

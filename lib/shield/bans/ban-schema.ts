import { z } from "zod";
import type { Ban, Prisma, Shield } from "@/lib/platform/prisma/client";
import { BanAction, BanSource } from "@/lib/platform/prisma/enums";
import { evidenceSchema, type Verdict } from "../detect/judge";

export const banSchema = z.object({
  id: z.uuid(),
  address: z.string(),
  action: z.enum(BanAction),
  source: z.enum(BanSource),
  reason: z.string(),
  status: z
    .enum(["observed", "pending", "in_force", "not_enforced", "failed", "expired", "lifted"])
    .describe("The middle four are about Cloudflare."),
  status_detail: z.string().nullable(),
  evidence: z.array(evidenceSchema),
  created_at: z.iso.datetime(),
  expires_at: z.iso.datetime(),
  lifted_at: z.iso.datetime().nullable(),
});

export type BanView = z.output<typeof banSchema>;

export function activeBans(): Prisma.BanWhereInput {
  return { liftedAt: null, expiresAt: { gt: new Date() } };
}

/** The bans that have an effect. While a site only observes, those that a rule made have none. */
export function effectiveBans(): Prisma.BanWhereInput {
  return { ...activeBans(), OR: [{ source: { not: "rule" } }, { site: { shield: { mode: "enforce" } } }] };
}

function statusOf(ban: Ban, shield: Shield): [BanView["status"], string | null] {
  if (ban.liftedAt) return ["lifted", null];
  if (ban.expiresAt <= new Date()) return ["expired", null];
  if (ban.source === "rule" && shield.mode === "observe")
    return ["observed", "The site only observes, so this has no effect."];
  if (!shield.zoneId)
    return ["not_enforced", "No Cloudflare zone is connected. It is dropped from analytics and listed in the feed."];
  return [ban.enforcement, ban.enforcementDetail];
}

export function presentBan(ban: Ban, shield: Shield): BanView {
  const [status, status_detail] = statusOf(ban, shield);
  return {
    ...ban,
    status,
    status_detail,
    evidence: ban.evidence as Verdict["evidence"],
    created_at: ban.createdAt.toISOString(),
    expires_at: ban.expiresAt.toISOString(),
    lifted_at: ban.liftedAt?.toISOString() ?? null,
  };
}

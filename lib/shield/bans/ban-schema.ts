import { z } from "zod";
import type { Ban, Shield } from "@/lib/platform/prisma/client";
import { BanAction, BanSource } from "@/lib/platform/prisma/enums";
import { evidenceSchema, type Verdict } from "../detect/judge";
import type { SiteShield } from "../shield-of";

export const banSchema = z.object({
  id: z.uuid(),
  address: z.string(),
  action: z.enum(BanAction),
  source: z.enum(BanSource),
  reason: z.string(),
  site: z.string().describe("Where it was made, and can be lifted."),
  all_sites: z.boolean(),
  spares_customer: z.boolean().describe("A customer came from the address that day, so it is only challenged."),
  status: z
    .enum([
      "observed",
      "pending",
      "in_force",
      "fetched",
      "not_enforced",
      "failed",
      "lifting",
      "lift_failed",
      "expired",
      "lifted",
    ])
    .describe("Fetched means by a reader of the feed. Lifting means that it has ended, and Cloudflare still holds it."),
  status_detail: z.string().nullable(),
  evidence: z.array(evidenceSchema),
  created_at: z.iso.datetime(),
  expires_at: z.iso.datetime(),
  lifted_at: z.iso.datetime().nullable(),
});

export type BanView = z.output<typeof banSchema>;

type Status = [BanView["status"], detail: string | null];

const ONLY_CHALLENGED =
  "A customer came from this address, so it is only challenged. That takes Cloudflare or a bouncer with a captcha.";

function endedStatusOf({ liftedAt, heldByZones, liftProblem }: Ban): Status {
  if (heldByZones.length === 0) return [liftedAt ? "lifted" : "expired", null];
  if (liftProblem) return ["lift_failed", `It has ended here, but is still in force at the edge. ${liftProblem}`];
  return ["lifting", "It has ended here, and is being taken out of Cloudflare."];
}

function edgeStatusOf(ban: Ban, { siteId, zoneId }: Shield): Status {
  if (!zoneId && ban.sparesCustomer) return ["not_enforced", ONLY_CHALLENGED];
  if (!zoneId) {
    const detail =
      "It is dropped from analytics, but no Cloudflare zone is connected and nothing has fetched it from the feed.";
    return ["not_enforced", detail];
  }
  if (ban.siteId === siteId) return [ban.enforcement, ban.enforcementDetail];
  return ban.heldByZones.includes(zoneId) ? ["in_force", null] : ["not_enforced", "It is not in this site's zone yet."];
}

function statusOf(ban: Ban, shield: Shield): Status {
  if (ban.liftedAt || ban.expiresAt <= new Date()) return endedStatusOf(ban);
  if (ban.source === "rule" && ban.siteId === shield.siteId && shield.mode === "observe")
    return ["observed", "The site only observes, so this has no effect."];
  const [status, detail] = edgeStatusOf(ban, shield);
  const wasFetched = shield.feedFetchedAt && shield.feedFetchedAt >= ban.createdAt && !ban.sparesCustomer;
  if (status !== "not_enforced" || !wasFetched) return [status, detail];
  return ["fetched", shield.zoneId ? `A reader of the feed has it, and Cloudflare has not. ${detail}` : null];
}

/** As it stands on one site. A ban for all sites may have been made on another. */
export function presentBan(ban: Ban, shield: SiteShield, madeOn: string = shield.site.domain): BanView {
  const [status, status_detail] = statusOf(ban, shield);
  return {
    ...ban,
    site: madeOn,
    all_sites: ban.allSites,
    spares_customer: ban.sparesCustomer,
    status,
    status_detail,
    evidence: ban.evidence as Verdict["evidence"],
    created_at: ban.createdAt.toISOString(),
    expires_at: ban.expiresAt.toISOString(),
    lifted_at: ban.liftedAt?.toISOString() ?? null,
  };
}

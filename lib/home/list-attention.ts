import { z } from "zod";
import { listClaims } from "@/lib/claims/manage-claims";
import { type Caller, callerCan } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageSchema } from "@/lib/platform/operations/paging";
import { readableHost } from "@/lib/platform/text/readable-host";
import { listTransfers } from "@/lib/transfers/manage-transfers";
import { type Check, type Concern, concernSchema, type Finding, MOST_OF_A_KIND } from "./concern";
import { nearLimits, pausedConnections, pausedWebhooks, unverifiedLinkDomains } from "./organization-checks";
import { cloudflareProblems, failedImports, logWarnings, observedBans, waitingSites } from "./site-checks";

type Kind = Concern["kind"];

const CHECKS: [Kind, Check][] = [
  ["limit_near", nearLimits],
  ["cloudflare_problem", cloudflareProblems],
  ["webhook_paused", pausedWebhooks],
  ["connection_paused", pausedConnections],
  ["import_failed", failedImports],
  ["log_warning", logWarnings],
  ["site_waiting", waitingSites],
  ["link_domain_unverified", unverifiedLinkDomains],
  ["bans_observed", observedBans],
];

async function incomingClaims(caller: Caller): Promise<Finding[]> {
  if (!callerCan(caller, "organization:write")) return [];
  const claims = (await listClaims(caller, {})).data.filter(({ direction }) => direction === "incoming");
  return claims.map(({ domain, due_at }) => ({
    site: domain,
    title: `Another organization claims ${readableHost(domain)}`,
    detail: `Prove that the domain is yours before ${due_at.slice(0, 10)}, or the name goes to them.`,
  }));
}

async function incomingOffers(caller: Caller): Promise<Finding[]> {
  if (!callerCan(caller, "sites:delete")) return [];
  const offers = (await listTransfers(caller, {})).data.filter(({ direction }) => direction === "incoming");
  return offers.map(({ domain, from }) => ({
    title: `${readableHost(domain)} is offered to you`,
    detail: `It comes from ${from}, with its history and settings.`,
  }));
}

export const listAttention = defineOperation({
  name: "home.attention",
  summary: "List what needs attention, the most urgent first: five of a kind at most, of what the caller may see.",
  permission: "organization:read",
  input: z.object({}),
  output: pageSchema(concernSchema),
  async orchestrate({ transact, caller }) {
    const findings = new Map<Kind, Finding[]>([
      ["domain_claimed", await incomingClaims(caller)],
      ["site_offered", await incomingOffers(caller)],
    ]);
    await transact(async ({ db }) => {
      for (const [kind, { permission, find }] of CHECKS) {
        if (callerCan(caller, permission)) findings.set(kind, await find(db, caller.organizationId));
      }
    });
    const data = concernSchema.shape.kind.options.flatMap((kind) =>
      (findings.get(kind) ?? [])
        .slice(0, MOST_OF_A_KIND)
        .map(({ site = null, ...words }) => ({ kind, site, ...words })),
    );
    return { data, next_cursor: null };
  },
});

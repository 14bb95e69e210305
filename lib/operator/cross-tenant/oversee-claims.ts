import { z } from "zod";
import { settleClaim } from "@/lib/claims/cross-tenant/settle-claim";
import { pageInput, toPage } from "@/lib/platform/operations/paging";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { defineOperatorOperation } from "../define-operator-operation";
import { byId } from "../inputs";
import { nameOf } from "./find-organizations";

export const listDomainClaims = defineOperatorOperation({
  input: pageInput,
  async run(_, { limit, cursor }) {
    const db = crossTenantDatabase();
    const include = { organization: true };
    const claims = await db.domainDispute.findMany({
      where: { id: { lt: cursor } },
      include,
      orderBy: { id: "desc" },
      take: limit + 1,
    });
    const sites = await db.site.findMany({ where: { domain: { in: claims.map(({ domain }) => domain) } }, include });
    const holders = new Map(sites.map(({ domain, organization }) => [domain, nameOf(organization)]));
    return toPage(
      claims,
      limit,
      ({ id }) => id,
      ({ id, domain, dueAt, organization }) => ({
        id,
        domain,
        due_at: dueAt.toISOString(),
        claimant: nameOf(organization),
        holder: holders.get(domain) ?? null,
      }),
    );
  },
});

/** Ends a claim before its notice has run out. The claimant proved the domain when they made it. */
export const decideDomainClaim = defineOperatorOperation({
  sudo: true,
  input: byId.extend({ outcome: z.enum(["granted", "dismissed"]) }),
  async run(operator, { id, outcome }) {
    await settleClaim(
      await crossTenantDatabase().domainDispute.findUniqueOrThrow({ where: { id } }),
      outcome,
      operator,
    );
  },
});

import { z } from "zod";
import { defineRateLimit } from "@/lib/platform/limits/rate-limit";
import { domainProof } from "@/lib/platform/network/dns";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageSchema } from "@/lib/platform/operations/paging";
import type { DomainDispute } from "@/lib/platform/prisma/client";
import { domainSchema, hostOf } from "@/lib/sites/domain";
import { requireProof } from "@/lib/sites/require-proof";
import { claimsInvolving, openClaim, requireHeldElsewhere } from "./cross-tenant/open-claim";
import { settleClaim } from "./cross-tenant/settle-claim";

/** Each attempt asks DNS, and each claim mails another organization's owners. */
const attemptsByOrganization = defineRateLimit("domain-claim", () => ({ attempts: 30, perSeconds: 3600 }));

const claimSchema = z.object({
  id: z.uuid(),
  domain: z.string(),
  direction: z.enum(["outgoing", "incoming"]),
  due_at: z.iso.datetime(),
  txt_record: z.object({ name: z.string(), value: z.string() }).describe("Your own proof of the domain."),
});

export type ClaimView = z.output<typeof claimSchema>;

function presentClaim(claim: DomainDispute, readerId: string): ClaimView {
  return {
    id: claim.id,
    domain: claim.domain,
    direction: claim.organizationId === readerId ? "outgoing" : "incoming",
    due_at: claim.dueAt.toISOString(),
    txt_record: domainProof(readerId, hostOf(claim.domain)),
  };
}

export const createClaim = defineOperation({
  name: "domain_claims.create",
  summary: "Claim a domain that another organization's site has. It takes a TXT record, and seven days' notice.",
  permission: "organization:write",
  input: z.object({ domain: domainSchema }),
  output: claimSchema,
  async orchestrate({ caller }, { domain }) {
    const { organizationId } = caller;
    await requireHeldElsewhere(organizationId, domain);
    await attemptsByOrganization.consume(organizationId);
    await requireProof(organizationId, domain, `${domain} is a site of another organization.`);
    return presentClaim(await openClaim(caller, domain), organizationId);
  },
});

export const listClaims = defineOperation({
  name: "domain_claims.list",
  summary: "List the open claims that this organization has made, and those to its sites' domains.",
  permission: "organization:write",
  input: z.object({}),
  output: pageSchema(claimSchema),
  async orchestrate({ caller: { organizationId } }) {
    const claims = await claimsInvolving(organizationId);
    return { data: claims.map((claim) => presentClaim(claim, organizationId)), next_cursor: null };
  },
});

export const withdrawClaim = defineOperation({
  name: "domain_claims.delete",
  summary: "Withdraw a claim to a domain.",
  permission: "organization:write",
  input: z.object({ id: z.uuid() }),
  output: z.void(),
  async orchestrate({ transact, caller }, { id }) {
    const claim = await transact(({ db }) => db.domainDispute.findUniqueOrThrow({ where: { id } }));
    await settleClaim(claim, "withdrawn", caller);
  },
});

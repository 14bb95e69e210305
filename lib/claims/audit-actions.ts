import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

export const domainClaimed = defineAuditAction({
  name: "site.domain_claim",
  targetType: "domain_claim",
  metadata: z.object({ domain: z.string(), due_at: z.string() }),
  describe: ({ domain }) => `proved ${domain} by DNS, and claimed it from the site that has it`,
});

export const OUTCOMES = {
  granted: "the domain passed to the claimant",
  withdrawn: "it was withdrawn",
  dismissed: "the operator dismissed it",
  unproved: "the claimant's TXT record was gone",
  defended: "its holder proved the domain too",
};

export type Outcome = keyof typeof OUTCOMES;

export const claimSettled = defineAuditAction({
  name: "site.domain_claim_settle",
  targetType: "domain_claim",
  metadata: z.object({ domain: z.string(), outcome: z.enum(Object.keys(OUTCOMES) as Outcome[]) }),
  describe: ({ domain, outcome }) => `ended the claim to ${domain}: ${OUTCOMES[outcome]}`,
});

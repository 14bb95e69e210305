import { openClaim } from "@/lib/claims/cross-tenant/open-claim";
import { addLink } from "../../../support/links";
import { createTenant } from "../../../support/tenants";

const takenDomain = async () => (await (await createTenant()).addSite()).domain;
const claim = async (tenant) => openClaim(tenant.caller, await takenDomain());

export const cases = {
  "domain_claims.create": {
    input: async () => ({ domain: await takenDomain() }),
    stranger: "conflict",
    needsOutside: true,
  },
  "domain_claims.list": { input: claim, stranger: "own" },
  "domain_claims.delete": { input: claim, stranger: "not_found" },
  "links.takedown": { input: addLink, stranger: "not_found" },
  "usage.get": { input: () => ({}), stranger: "own" },
  "usage.list_months": { input: () => ({}), stranger: "own" },
};

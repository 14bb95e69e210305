import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { domainProof, isDomainProven } from "@/lib/platform/network/dns";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { linkDomainProven } from "../audit-actions";
import { releaseLapsedDomain } from "../cross-tenant/release-lapsed-domain";
import { linkDomainSchema, presentDomain } from "./domain-schema";

export const verifyLinkDomain = defineOperation({
  name: "link_domains.verify",
  summary: "Look up a link domain's TXT record, and start serving the domain if it is there.",
  permission: "links:write",
  input: z.object({ id: z.uuid() }),
  output: linkDomainSchema,
  async orchestrate({ transact }, { id }) {
    const domain = await transact(({ db }) => db.linkDomain.findUniqueOrThrow({ where: { id } }));
    const { organizationId, hostname } = domain;
    if (domain.provenHostname) return presentDomain(domain);
    if (!(await isDomainProven(organizationId, hostname))) {
      throw new AppError(
        "invalid",
        `The TXT record at ${domainProof(organizationId, hostname).name} was not found. DNS changes can take a while.`,
      );
    }
    await releaseLapsedDomain(hostname);
    return transact(async ({ db, audit }) => {
      audit(linkDomainProven, { target: { id }, metadata: { hostname } });
      return presentDomain(await db.linkDomain.update({ where: { id }, data: { provenHostname: hostname } }));
    });
  },
});

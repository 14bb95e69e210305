import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { LinkDomain } from "@/lib/platform/prisma/client";
import { linkDomainAdded } from "../audit-actions";
import { lockLinks } from "../save-link";
import { hostnameSchema, linkDomainSchema, presentDomain } from "./domain-schema";

const MAX_DOMAINS = 100;

/** Needs `lockLinks`. The domain waits, serving nothing, until it is proven. */
export async function findOrAddDomain(
  { db, audit }: UnitOfWork,
  organizationId: string,
  hostname: string,
): Promise<LinkDomain> {
  const known = await db.linkDomain.findFirst({ where: { hostname } });
  if (known) return known;
  if ((await db.linkDomain.count()) >= MAX_DOMAINS)
    throw new AppError("conflict", `An organization may have ${MAX_DOMAINS} link domains.`);
  const domain = await db.linkDomain.create({ data: { organizationId, hostname } });
  audit(linkDomainAdded, { target: domain, metadata: domain });
  return domain;
}

export const addLinkDomain = defineOperation({
  name: "link_domains.create",
  summary: "Add a domain for short links. It serves once its TXT record has been verified.",
  permission: "links:write",
  input: z.object({ hostname: hostnameSchema }),
  output: linkDomainSchema,
  async run({ caller: { organizationId }, ...unit }, { hostname }) {
    await lockLinks(unit.db, organizationId);
    return presentDomain(await findOrAddDomain(unit, organizationId, hostname));
  },
});

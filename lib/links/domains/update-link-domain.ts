import { z } from "zod";
import { abridged } from "@/lib/platform/audit-trail/changed-fields";
import { fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { Transaction } from "@/lib/platform/stores/pools";
import { linkDomainUpdated } from "../audit-actions";
import { hasBlockedDestination } from "../cross-tenant/find-takedown";
import { BLOCKED_DESTINATION, webUrl } from "../destination";
import { splitShortUrl } from "../short-url";
import { linkDomainSchema, presentDomain } from "./domain-schema";

async function checkFallback(db: Transaction, url: string): Promise<void> {
  if (await hasBlockedDestination({ url, targets: [], variants: [] })) {
    throw fieldError("invalid", "not_found_url", BLOCKED_DESTINATION);
  }
  const hostname = splitShortUrl(new URL(url))?.domain;
  if (!hostname || (await db.linkDomain.count({ where: { hostname } })) > 0) {
    throw fieldError("invalid", "not_found_url", "A short link here could make a redirect loop. Give the page itself.");
  }
}

export const updateLinkDomain = defineOperation({
  name: "link_domains.update",
  summary: "Choose where a link domain's unknown keys lead.",
  permission: "links:write",
  input: z.object({ id: z.uuid(), not_found_url: webUrl.nullable().describe("Null answers 404.") }),
  output: linkDomainSchema,
  async run({ db, audit }, { id, not_found_url: notFoundUrl }) {
    if (notFoundUrl) await checkFallback(db, notFoundUrl);
    const domain = await db.linkDomain.update({ where: { id }, data: { notFoundUrl } });
    const url = (notFoundUrl && abridged(notFoundUrl)) ?? null;
    audit(linkDomainUpdated, { target: { id }, metadata: { hostname: domain.hostname, url } });
    return presentDomain(domain);
  },
});

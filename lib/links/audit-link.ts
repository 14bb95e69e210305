import { abridged, changedFields } from "@/lib/platform/audit-trail/changed-fields";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Link } from "@/lib/platform/prisma/client";
import { linkCreated, linkUpdated } from "./audit-actions";
import { presentLink } from "./link-schema";
import { shortUrlOf } from "./short-url";

export function linkTarget(link: Link): { id: string; label: string } {
  return { id: link.id, label: shortUrlOf(link) };
}

export function auditNewLink({ audit }: UnitOfWork, link: Link): void {
  audit(linkCreated, { target: linkTarget(link), metadata: { url: abridged(link.url) ?? "" } });
}

/** Without the fields that follow from others. */
function auditedView(link: Link, previous: Link): Record<string, unknown> {
  const { short_url, share_urls, ios_url, android_url, geo_targeting, has_password, ...view } = presentLink(link);
  const password = link.passwordHash === previous.passwordHash ? "password" : "new password";
  return { ...view, protection: has_password ? password : "none" };
}

export function auditLinkChange({ audit }: UnitOfWork, previous: Link, link: Link): void {
  audit(linkUpdated, {
    target: linkTarget(link),
    metadata: changedFields(auditedView(previous, previous), auditedView(link, previous)),
  });
}

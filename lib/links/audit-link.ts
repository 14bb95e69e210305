import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Link } from "@/lib/platform/prisma/client";
import { linkCreated, linkUpdated } from "./audit-actions";
import { presentLink } from "./link-schema";
import { shortUrlOf } from "./short-url";

/** Keeps the largest possible change within an audit entry's size. */
const LONGEST_VALUE = 150;
const DERIVED_FIELDS = ["short_url", "share_urls", "ios_url", "android_url", "geo_targeting", "has_password"];

function brief(value: unknown): string | null {
  if (value === null) return null;
  const bytes = Buffer.from(typeof value === "string" ? value : JSON.stringify(value));
  return bytes.length > LONGEST_VALUE ? `${bytes.subarray(0, LONGEST_VALUE)}…` : String(bytes);
}

export function linkTarget(link: Link): { id: string; label: string } {
  return { id: link.id, label: shortUrlOf(link) };
}

export function auditNewLink({ audit }: UnitOfWork, link: Link): void {
  audit(linkCreated, { target: linkTarget(link), metadata: { url: brief(link.url) ?? "" } });
}

export function auditLinkChange({ audit }: UnitOfWork, previous: Link, link: Link): void {
  const protection = (row: Link): string => (row.passwordHash ? "password" : "none");
  const isNewPassword = link.passwordHash && link.passwordHash !== previous.passwordHash;
  const before: Record<string, unknown> = { ...presentLink(previous), protection: protection(previous) };
  const after: Record<string, unknown> = {
    ...presentLink(link),
    protection: isNewPassword ? "new password" : protection(link),
  };
  const changed = Object.keys(after).filter(
    (name) => !DERIVED_FIELDS.includes(name) && JSON.stringify(before[name]) !== JSON.stringify(after[name]),
  );
  const changedPart = (view: Record<string, unknown>): Record<string, string | null> =>
    Object.fromEntries(changed.map((name) => [name, brief(view[name])]));
  audit(linkUpdated, {
    target: linkTarget(link),
    metadata: { before: changedPart(before), after: changedPart(after) },
  });
}

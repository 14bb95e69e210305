import type { ReactNode } from "react";
import { ButtonLink, type ButtonLook } from "@/app/_ui/button";
import { type Caller, callerCan } from "@/lib/platform/operations/caller";

/** Leads to the entries by or about a member, site, link or key, for those who may read the audit log. */
export function HistoryLink({
  caller,
  slug,
  id,
  ...look
}: ButtonLook & { caller: Caller; slug: string; id: string }): ReactNode {
  if (!callerCan(caller, "audit:read")) return null;
  return (
    <ButtonLink href={`/${slug}/audit?involving=${id}`} prefetch={false} {...look}>
      History
    </ButtonLink>
  );
}

"use server";

import { organizationAction } from "@/app/_server/actions";
import type { ActionResult } from "@/app/_ui/action-result";
import type { FormValues } from "@/app/_ui/form-values";
import { setSiteIdentity } from "@/lib/visitors/operations";

export async function setIdentityAction(
  slug: string,
  domain: string,
  { mode, linked_domains }: FormValues,
): Promise<ActionResult> {
  const listed = String(linked_domains ?? "")
    .split(/[\s,]+/)
    .filter(Boolean);
  return organizationAction(setSiteIdentity)(slug, { domain, mode, linked_domains: listed });
}

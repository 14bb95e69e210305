"use server";

import { organizationAction } from "@/app/_server/actions";
import type { ActionResult } from "@/app/_ui/action-result";
import { type FormValues, wordsOf } from "@/app/_ui/form-values";
import { setSiteIdentity } from "@/lib/visitors/site-identity";

export async function setIdentityAction(
  slug: string,
  domain: string,
  { mode, linked_domains }: FormValues,
): Promise<ActionResult> {
  return organizationAction(setSiteIdentity)(slug, { domain, mode, linked_domains: wordsOf(linked_domains) });
}

"use server";

import { redirect } from "next/navigation";
import { attempt } from "@/app/_server/actions";
import { requestOrigin } from "@/app/_server/session";
import type { ActionResult } from "@/app/_ui/action-result";
import { reportLink } from "@/lib/operator/cross-tenant/link-reports";

export async function reportLinkAction(input: unknown): Promise<ActionResult> {
  return attempt(async () => {
    await reportLink(input, await requestOrigin());
    redirect("/support/report?sent");
  });
}

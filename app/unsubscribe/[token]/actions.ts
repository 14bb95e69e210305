"use server";

import { attempt } from "@/app/_server/actions";
import { requestOrigin } from "@/app/_server/session";
import type { ActionResult } from "@/app/_ui/action-result";
import { unsubscribeByToken } from "@/lib/reports/cross-tenant/unsubscribe-by-token";

export async function unsubscribeAction(token: string): Promise<ActionResult> {
  return attempt(async () => unsubscribeByToken(String(token), await requestOrigin()));
}

"use server";

import { operatorAction } from "@/app/_server/operator";
import type { ActionResult } from "@/app/_ui/action-result";
import type { FormValues } from "@/app/_ui/form-values";
import { createOrganizationFor, updateOrganization } from "@/lib/operator/cross-tenant/change-organization";
import { liftBan, retryJobs, retrySetAsideItems } from "@/lib/operator/cross-tenant/instance-status";
import { dismissReport } from "@/lib/operator/cross-tenant/link-reports";
import { createTakedown, liftTakedown } from "@/lib/operator/cross-tenant/manage-takedowns";
import { updateUser } from "@/lib/operator/cross-tenant/manage-users";
import { decideDomainClaim } from "@/lib/operator/cross-tenant/oversee-claims";
import { forEachLimit } from "@/lib/usage/limits";

export const createOrganizationForAction = operatorAction(createOrganizationFor);
export const updateOrganizationAction = operatorAction(updateOrganization);
export const updateUserAction = operatorAction(updateUser);
export const createTakedownAction = operatorAction(createTakedown);
export const liftTakedownAction = operatorAction(liftTakedown);
export const dismissReportAction = operatorAction(dismissReport);
export const decideClaimAction = operatorAction(decideDomainClaim);
export const retryJobsAction = operatorAction(retryJobs);
export const retrySetAsideAction = operatorAction(retrySetAsideItems);
export const liftBanAction = operatorAction(liftBan);

export async function suspendAction(
  kind: "organization" | "user",
  id: string,
  { reason }: FormValues,
): Promise<ActionResult> {
  const update = kind === "user" ? updateUserAction : updateOrganizationAction;
  return update({ id, suspended: true, reason });
}

function readLimit(typed: unknown): number | string | null {
  const text = String(typed ?? "")
    .replace(/[\s,]/g, "")
    .toLowerCase();
  if (text === "") return "default";
  if (text === "none") return null;
  return /^\d+$/.test(text) ? Number(text) : text;
}

export async function setLimitsAction(id: string, values: FormValues): Promise<ActionResult> {
  return updateOrganizationAction({ id, limits: forEachLimit((name) => readLimit(values[`limits.${name}`])) });
}

"use server";

import { organizationAction } from "@/app/_server/actions";
import { createClaim, withdrawClaim } from "@/lib/claims/manage-claims";

export const createClaimAction = organizationAction(createClaim);
export const withdrawClaimAction = organizationAction(withdrawClaim);

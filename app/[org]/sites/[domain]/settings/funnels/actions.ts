"use server";

import { organizationAction } from "@/app/_server/actions";
import { deleteFunnel, saveFunnel } from "@/lib/sites/operations";

export const deleteFunnelAction = organizationAction(deleteFunnel);
export const saveFunnelAction = organizationAction(saveFunnel);

"use server";

import { organizationAction } from "@/app/_server/actions";
import { deleteFunnel, saveFunnel } from "@/lib/sites/funnels/manage-funnels";

export const deleteFunnelAction = organizationAction(deleteFunnel);
export const saveFunnelAction = organizationAction(saveFunnel);

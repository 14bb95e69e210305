"use server";

import { organizationAction } from "@/app/_server/actions";
import { createBan } from "@/lib/shield/bans/create-ban";
import { liftBan } from "@/lib/shield/bans/one-ban";
import { connectZone, disconnectZone } from "@/lib/shield/edge/connect-zone";
import { pushRoutes, removeRoutes } from "@/lib/shield/edge/push-routes";
import { previewLine } from "@/lib/shield/preview-line";
import { rotateAlertSecret } from "@/lib/shield/rotate-alert-secret";
import { updateShield } from "@/lib/shield/shield-settings";

export const updateShieldAction = organizationAction(updateShield);
export const createBanAction = organizationAction(createBan);
export const liftBanAction = organizationAction(liftBan);
export const connectZoneAction = organizationAction(connectZone);
export const disconnectZoneAction = organizationAction(disconnectZone);
export const pushRoutesAction = organizationAction(pushRoutes);
export const removeRoutesAction = organizationAction(removeRoutes);
export const rotateAlertSecretAction = organizationAction(rotateAlertSecret);
export const previewLineAction = organizationAction(previewLine);

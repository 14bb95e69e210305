"use server";

import { organizationAction } from "@/app/_server/actions";
import * as shield from "@/lib/shield/operations";

export const updateShieldAction = organizationAction(shield.updateShield);
export const createBanAction = organizationAction(shield.createBan);
export const liftBanAction = organizationAction(shield.liftBan);
export const connectZoneAction = organizationAction(shield.connectZone);
export const disconnectZoneAction = organizationAction(shield.disconnectZone);
export const pushRoutesAction = organizationAction(shield.pushRoutes);
export const removeRoutesAction = organizationAction(shield.removeRoutes);
export const rotateAlertSecretAction = organizationAction(shield.rotateAlertSecret);

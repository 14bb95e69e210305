"use server";

import { organizationAction } from "@/app/_server/actions";
import { createSharedLink, revokeSharedLink, setPublic } from "@/lib/sites/shared-links/manage-sharing";

export const createSharedLinkAction = organizationAction(createSharedLink);
export const revokeSharedLinkAction = organizationAction(revokeSharedLink);
export const setPublicAction = organizationAction(setPublic);

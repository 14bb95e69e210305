"use server";

import { organizationAction } from "@/app/_server/actions";
import { removeSso, saveSso } from "@/lib/sso/manage-connection";
import { addSsoDomain, removeSsoDomain, verifySsoDomain } from "@/lib/sso/manage-domains";
import { requireSso } from "@/lib/sso/sso-rule";

export const saveSsoAction = organizationAction(saveSso);
export const removeSsoAction = organizationAction(removeSso);
export const requireSsoAction = organizationAction(requireSso);
export const addSsoDomainAction = organizationAction(addSsoDomain);
export const verifySsoDomainAction = organizationAction(verifySsoDomain);
export const removeSsoDomainAction = organizationAction(removeSsoDomain);

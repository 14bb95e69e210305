"use server";

import { organizationAction } from "@/app/_server/actions";
import { setAuditRetention } from "@/lib/audit/set-retention";
import * as organizations from "@/lib/organizations/operations";

export const renameOrganizationAction = organizationAction(organizations.renameOrganization);
export const changeSlugAction = organizationAction(organizations.changeSlug, ({ slug }) => `/${slug}/settings`);
export const requireTwoFactorAction = organizationAction(organizations.requireTwoFactor);
export const setAuditRetentionAction = organizationAction(setAuditRetention);
export const transferOwnershipAction = organizationAction(organizations.transferOwnership);
export const deleteOrganizationAction = organizationAction(
  organizations.deleteOrganization,
  () => "/account/organizations",
);
export const changeRoleAction = organizationAction(organizations.changeRole);
export const removeMemberAction = organizationAction(organizations.removeMember);
export const inviteMembersAction = organizationAction(organizations.inviteMembers);
export const resendInvitationAction = organizationAction(organizations.resendInvitation);
export const linkInvitationAction = organizationAction(organizations.linkInvitation);
export const revokeInvitationAction = organizationAction(organizations.revokeInvitation);
export const createApiKeyAction = organizationAction(organizations.createApiKey);
export const revokeApiKeyAction = organizationAction(organizations.revokeApiKey);

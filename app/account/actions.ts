"use server";

import * as accounts from "@/lib/accounts/operations";
import * as organizations from "@/lib/organizations/operations";
import { userAction } from "../_server/actions";

export const renameAccountAction = userAction(accounts.renameAccount);
export const requestEmailChangeAction = userAction(accounts.requestEmailChange);
export const requestEmailConfirmationAction = userAction(accounts.requestEmailConfirmation);
export const confirmEmailAction = userAction(accounts.confirmEmail, () => "/account");
export const changePasswordAction = userAction(accounts.changePassword);
export const beginTotpAction = userAction(accounts.beginTotp);
export const enableTotpAction = userAction(accounts.enableTotp);
export const disableTotpAction = userAction(accounts.disableTotp);
export const replaceBackupCodesAction = userAction(accounts.replaceBackupCodes);
export const beginPasskeyAction = userAction(accounts.beginPasskey);
export const addPasskeyAction = userAction(accounts.addPasskey);
export const renamePasskeyAction = userAction(accounts.renamePasskey);
export const removePasskeyAction = userAction(accounts.removePasskey);
export const unlinkProviderAction = userAction(accounts.unlinkProvider);
export const revokeSessionAction = userAction(accounts.revokeSession);
export const revokeOtherSessionsAction = userAction(accounts.revokeOtherSessions);
export const deleteAccountAction = userAction(organizations.deleteAccount, () => "/login");
export const cancelAccountDeletionAction = userAction(organizations.cancelAccountDeletion);
export const leaveOrganizationAction = userAction(organizations.leaveOrganization, () => "/account/organizations");
export const restoreOrganizationAction = userAction(organizations.restoreOrganization, ({ slug }) => `/${slug}/sites`);

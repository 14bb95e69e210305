import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import { confirmEmail, requestEmailChange, requestEmailConfirmation } from "./change-email";
import { changePassword } from "./change-password";
import { endSession } from "./end-session";
import { addPasskey, beginPasskey, removePasskey, renamePasskey } from "./factors/manage-passkeys";
import { beginTotp, disableTotp, enableTotp } from "./factors/manage-totp";
import { replaceBackupCodes } from "./factors/replace-backup-codes";
import { getSecurity } from "./get-security";
import * as jobs from "./jobs";
import { listSessions, revokeOtherSessions, revokeSession } from "./manage-sessions";
import { renameAccount } from "./rename-account";
import { unlinkProvider } from "./unlink-provider";

export const manifest: Manifest = {
  operations: [
    expose(confirmEmail),
    expose(requestEmailChange),
    expose(requestEmailConfirmation),
    expose(changePassword),
    expose(endSession),
    expose(addPasskey),
    expose(beginPasskey),
    expose(removePasskey),
    expose(renamePasskey),
    expose(beginTotp),
    expose(disableTotp),
    expose(enableTotp),
    expose(replaceBackupCodes),
    expose(getSecurity),
    expose(listSessions),
    expose(revokeOtherSessions),
    expose(revokeSession),
    expose(renameAccount),
    expose(unlinkProvider),
  ],
  auditActions,
  jobs,
};

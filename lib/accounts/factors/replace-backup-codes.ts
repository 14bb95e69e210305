import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { backupCodesReplaced } from "../audit-actions";
import { lockAccount } from "../credentials";
import { issueBackupCodes } from "./backup-codes";
import { enrolledSchema } from "./enrolment";

export const replaceBackupCodes = defineUserOperation({
  name: "backup_codes.replace",
  summary: "Replace all backup codes with ten new ones.",
  sudo: true,
  input: z.object({}),
  output: enrolledSchema,
  async run({ db, audit, user }) {
    if (!user.hasSecondFactor) throw new AppError("conflict", "Add an authenticator app or a passkey first.");
    await lockAccount(db, user.userId);
    audit(backupCodesReplaced, { metadata: {} });
    return { backup_codes: await issueBackupCodes(db, user.userId) };
  },
});
